package org.attestry.issuance.credential;

/** Whether a stored credential still counts. One that is both revoked and expired is revoked. */
public enum Standing {
  VALID("c.revokedAt is null and (c.expiresAt is null or c.expiresAt > :now)"),
  EXPIRED("c.revokedAt is null and c.expiresAt <= :now"),
  REVOKED("c.revokedAt is not null");

  private final String condition;

  Standing(String condition) {
    this.condition = condition;
  }

  /** In JPQL, about the credential {@code c}. */
  String condition() {
    return condition;
  }
}
