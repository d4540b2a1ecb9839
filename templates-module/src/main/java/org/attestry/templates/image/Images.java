package org.attestry.templates.image;

import java.util.Map;
import org.attestry.identity.project.ProjectId;
import org.attestry.templates.template.Template;

/** Finds uploaded images. The module that draws certificates keeps them. */
public interface Images {
  /** The project's logo, if it has one. */
  Map<ImageKind, Image> of(ProjectId project);

  /** The template's images, and its project's logo. */
  Map<ImageKind, Image> of(Template template);

  /** The file. Callers share these bytes, and must not change them. */
  byte[] content(Image image);
}
