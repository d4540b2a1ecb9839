package org.attestry.issuance.verify;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The result of one of the four checks.
 *
 * @param error why the credential is not valid, if this check says so
 */
public record Check(Outcome outcome, Optional<String> error) {
  static final Check PASSED = new Check(Outcome.PASSED, Optional.empty());
  static final Check REVOKED = failed("Credential Revoked");
  static final Check SUSPENDED = failed("Credential Suspended");
  static final Check SKIPPED = new Check(Outcome.SKIPPED, Optional.empty());

  /** How a check can end. */
  public enum Outcome {
    PASSED,
    FAILED,
    /** It should have been made, and could not be. */
    UNKNOWN,
    /** There is nothing to check against. */
    SKIPPED
  }

  /** The first check with the earliest of these outcomes that occurs; skipped if none does. */
  static Check first(List<Check> checks, Outcome... order) {
    return Stream.of(order)
        .flatMap(outcome -> checks.stream().filter(check -> check.outcome() == outcome))
        .findFirst()
        .orElse(SKIPPED);
  }

  static Check failed(String error) {
    return new Check(Outcome.FAILED, Optional.of(error));
  }

  static Check unknown(String error) {
    return new Check(Outcome.UNKNOWN, Optional.of(error));
  }
}
