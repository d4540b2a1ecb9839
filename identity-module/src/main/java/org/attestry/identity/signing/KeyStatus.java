package org.attestry.identity.signing;

/** Where a signing key is in its life. It only ever moves down this list. */
public enum KeyStatus {
  /** Signs new credentials. A project has exactly one. */
  ACTIVE,
  /** Replaced; what it signed still counts. */
  RETIRED,
  /** Someone else may hold it; nothing that it signed counts. */
  COMPROMISED
}
