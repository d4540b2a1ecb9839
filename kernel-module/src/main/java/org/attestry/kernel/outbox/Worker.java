package org.attestry.kernel.outbox;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.outbound.CallFailed;

/** Does one kind of job. A try may be repeated after a crash; its {@link Progress} commits once. */
public interface Worker {
  /** The schedule of Standard Webhooks: eight tries over 27 hours. */
  List<Duration> USUAL_PAUSES = pausesOf("5S", "5M", "30M", "2H", "5H", "10H", "10H");

  /** From the time parts of ISO 8601 durations. */
  static List<Duration> pausesOf(String... times) {
    return Stream.of(times).map(time -> Duration.parse("PT" + time)).toList();
  }

  /** Stored with each job, so it never changes. */
  String kind();

  /** Runs outside any transaction. */
  Progress work(Job job) throws CallFailed;

  /** The pause after each failed try. When they are used up, the job has failed. */
  default List<Duration> pauses() {
    return USUAL_PAUSES;
  }

  /** How many jobs of one lane a node runs at once. */
  default int width() {
    return 8;
  }

  /** Runs in the transaction that notes a failed try. */
  default void failed(Job job, String reason, boolean forGood) {}

  /** Runs in the transaction that gives a failed job a new start. */
  default void revived(Job job) {}
}
