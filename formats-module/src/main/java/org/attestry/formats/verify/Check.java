package org.attestry.formats.verify;

import java.util.Optional;
import org.attestry.formats.format.Status;

/**
 * The result of one check.
 *
 * @param error why the credential is not valid, if this check says so
 */
public record Check(Outcome outcome, Optional<String> error) {
  static final Check PASSED = new Check(Outcome.PASSED, Optional.empty());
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

  static Check failed(String error) {
    return new Check(Outcome.FAILED, Optional.of(error));
  }

  static Check unknown(String why) {
    return new Check(Outcome.UNKNOWN, Optional.of("Status Unknown: " + why));
  }

  static Check of(Status status) {
    return switch (status) {
      case VALID -> PASSED;
      case SUSPENDED -> failed("Credential Suspended");
      case REVOKED -> failed("Credential Revoked");
    };
  }
}
