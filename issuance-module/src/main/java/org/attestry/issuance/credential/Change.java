package org.attestry.issuance.credential;

/** What can happen to a credential. The names are stored. */
public enum Change {
  ISSUED,
  SUSPENDED,
  REINSTATED,
  CORRECTED,
  REVOKED,
  LINK_REPLACED,
  LINK_CLOSED,
  NAME_REQUESTED,
  NAME_DECLINED
}
