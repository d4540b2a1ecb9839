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

  /** Whether the same call might work later. */
  public boolean isPassing() {
    return passing;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
