package org.attestry.kernel.outbox;

import java.time.Duration;
import java.util.Optional;

/**
 * What a try achieved.
 *
 * @param commit runs in the transaction that ends the try, unless another node has taken the job
 *     over
 * @param pause present if the job is to run again
 */
public record Progress(Runnable commit, Optional<Duration> pause) {
  public static Progress done() {
    return done(() -> {});
  }

  public static Progress done(Runnable commit) {
    return new Progress(commit, Optional.empty());
  }

  public static Progress again(Duration pause) {
    return again(pause, () -> {});
  }

  public static Progress again(Duration pause, Runnable commit) {
    return new Progress(commit, Optional.of(pause));
  }
}
