package org.attestry.kernel.outbound;

import static java.util.Objects.requireNonNull;

/** An outbound call gave no usable answer. The message says why, for whoever chose the URL. */
public final class CallFailed extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean passing;

  CallFailed(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  public static CallFailed passing(String message) {
    return new CallFailed(message, true);
  }

  public static CallFailed lasting(String message) {
    return new CallFailed(message, false);
  }

  /** The same failure, with what it means in front of its cause. */
  public CallFailed about(String meaning) {
    return new CallFailed(meaning + ": " + getMessage(), passing);
  }

  /** Whether the same call might work later. */
  public boolean isPassing() {
    return passing;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
