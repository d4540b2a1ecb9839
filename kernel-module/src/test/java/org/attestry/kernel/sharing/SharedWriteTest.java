package org.attestry.kernel.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedWriteTest {
  private final Queue<List<String>> tries = new ConcurrentLinkedQueue<>();

  @Test
  void aFaultyPartFailsAloneAndTheOthersAreCommitted() throws InterruptedException {
    assertThat(failedAmong(new IllegalArgumentException("refused"), "a", "bad", "b"))
        .containsExactly("bad");
    assertThat(tries)
        .containsExactlyInAnyOrder(
            List.of("a", "bad", "b"), List.of("a"), List.of("bad"), List.of("b"));
  }

  @Test
  void nothingIsWrittenAgainAfterAnOutage() throws InterruptedException {
    var outage = new IllegalStateException(new SQLException("gone", "08006"));
    assertThat(failedAmong(outage, "a", "bad")).containsExactlyInAnyOrder("a", "bad");
    assertThat(tries).containsExactly(List.of("a", "bad"));
  }

  /** Lines the parts up behind a first one, so that they form one group. */
  private Queue<String> failedAmong(RuntimeException fault, String... parts)
      throws InterruptedException {
    var linedUp = new CompletableFuture<Boolean>();
    var write =
        new SharedWrite<String>(
            group -> {
              if (group.contains("first")) {
                linedUp.join();
              } else if (tries.add(group) && group.contains("bad")) {
                throw fault;
              }
            });
    Queue<String> failed = new ConcurrentLinkedQueue<>();
    List<Thread> callers = new ArrayList<>();
    for (String part : Stream.concat(Stream.of("first"), Stream.of(parts)).toList()) {
      var caller = new Thread(() -> write.run(part));
      caller.setUncaughtExceptionHandler((thread, thrown) -> failed.add(part));
      caller.start();
      callers.add(caller);
      while (caller.getState() != Thread.State.WAITING) {
        Thread.onSpinWait();
      }
    }
    linedUp.complete(true);
    for (Thread caller : callers) {
      caller.join();
    }
    return failed;
  }
}
