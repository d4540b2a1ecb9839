package org.attestry.issuance.credential;

/**
 * Whether a stored credential counts. A revocation outweighs a suspension, and both outweigh its
 * dates.
 */
public enum Standing {
  VALID(
      Standing.LIVE
          + "(c.validFrom is null or c.validFrom <= :now) and (c.expiresAt is null or c.expiresAt > :now)"),
  EXPIRED(Standing.LIVE + "c.expiresAt <= :now"),
  REVOKED("c.revokedAt is not null"),
  PENDING("c.revokedAt is null and c.settledAt is null"),
  FAILED("c.revokedAt is null and c.stage = org.attestry.issuance.credential.Stage.FAILED"),
  /** Issued with a start that is still to come. */
  UPCOMING(Standing.LIVE + "c.validFrom > :now"),
  /** Set aside by its issuer, who may reinstate it. */
  SUSPENDED("c.revokedAt is null and c.suspendedAt is not null");

  private static final String LIVE =
      "c.revokedAt is null and c.suspendedAt is null and c.stage = org.attestry.issuance.credential.Stage.PUBLISHED and ";

  private final String condition;

  Standing(String condition) {
    this.condition = condition;
  }

  /** In JPQL, about the credential {@code c}. */
  String condition() {
    return condition;
  }
}
