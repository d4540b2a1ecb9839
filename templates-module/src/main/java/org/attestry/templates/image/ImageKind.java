package org.attestry.templates.image;

/** What an image is for. A logo belongs to a project, and the others to a template. */
public enum ImageKind {
  LOGO,
  BADGE,
  BACKGROUND,
  SIGNATURE
}
