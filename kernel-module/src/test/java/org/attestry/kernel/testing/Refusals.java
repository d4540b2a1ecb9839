package org.attestry.kernel.testing;

import java.util.List;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;

/** Catches what code refuses. */
public final class Refusals {
  private Refusals() {}

  public static Failure refusal(Runnable call) {
    try {
      call.run();
    } catch (Failure failure) {
      return failure;
    }
    throw new AssertionError("Expected a refusal");
  }

  /** Each problem as {@code path: message}. */
  public static List<String> problems(Runnable call) {
    return refusal(call).problems().stream().map(Problem::toString).toList();
  }
}
