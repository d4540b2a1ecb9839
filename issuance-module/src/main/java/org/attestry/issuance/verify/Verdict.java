package org.attestry.issuance.verify;

import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;

/**
 * What verifying found.
 *
 * @param issuer the one that the credential claims; only a passed proof confirms it
 * @param issuedHere whether this server stored this very credential, or the record that it renders
 * @param project the one on this server that issued or signed it
 */
public record Verdict(
    Optional<String> issuer,
    boolean issuedHere,
    Check proof,
    Check schema,
    Check dates,
    Check status,
    Optional<ProjectId> project) {

  public Verdict(
      Optional<String> issuer,
      boolean issuedHere,
      Check proof,
      Check schema,
      Check dates,
      Check status) {
    this(issuer, issuedHere, proof, schema, dates, status, Optional.empty());
  }

  /** The gravest reason why the credential is not valid; empty if it is valid. */
  public Optional<String> error() {
    boolean revoked = status.outcome() == Check.Outcome.FAILED;
    return (revoked ? Stream.of(proof, status) : Stream.of(proof, dates, schema, status))
        .flatMap(check -> check.error().stream())
        .findFirst();
  }
}
