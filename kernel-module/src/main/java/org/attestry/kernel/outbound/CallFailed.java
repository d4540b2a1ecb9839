package org.attestry.kernel.outbound;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An outbound call gave no usable answer. The message says why, for whoever chose the URL. */
public final class CallFailed extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean passing;
  private final @Nullable Duration retryAfter;

  CallFailed(String message, boolean passing) {
    this(message, passing, Optional.empty());
  }

  CallFailed(String message, boolean passing, Optional<Duration> retryAfter) {
    super(message);
    this.passing = passing;
    this.retryAfter = retryAfter.orElse(null);
  }

  public static CallFailed passing(String message) {
    return new CallFailed(message, true);
  }

  public static CallFailed lasting(String message) {
    return new CallFailed(message, false);
  }

  /** The same failure, with what it means in front of its cause. */
  public CallFailed about(String meaning) {
    return new CallFailed(meaning + ": " + getMessage(), passing, retryAfter());
  }

  /** The same failure, as one that may pass. */
  public CallFailed asPassing() {
    return new CallFailed(getMessage(), true, retryAfter());
  }

  /** How long the other side has asked to be left alone. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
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
