package org.attestry.formats.format;

/** What a status list says of a credential, from the mildest to the gravest. */
public enum Status {
  VALID,
  SUSPENDED,
  REVOKED
}
