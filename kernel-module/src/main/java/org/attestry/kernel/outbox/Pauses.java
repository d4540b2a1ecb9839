package org.attestry.kernel.outbox;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.attestry.kernel.outbound.CallFailed;

/** How long a job waits after a failed try. */
final class Pauses {
  private Pauses() {}

  /**
   * The schedule's pause, or a longer one that the other side asked for. Up to a tenth is added, so
   * that jobs that failed together do not come back together. Empty if there is no next try.
   */
  static Optional<Duration> after(CallFailed cause, List<Duration> schedule, int earlierFailures) {
    return schedule.stream()
        .skip(earlierFailures)
        .findFirst()
        .filter(usual -> cause.isPassing())
        .map(usual -> Collections.max(List.of(usual, cause.retryAfter().orElse(usual))))
        .map(
            pause ->
                pause.plusMillis(ThreadLocalRandom.current().nextLong(pause.toMillis() / 10 + 1)));
  }
}
