package org.attestry.certificates.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TurnsTest {
  @Test
  void theFirstBeyondTheQueueIsRefusedAndAllOthersAreServed()
      throws InterruptedException, ExecutionException {
    var turns = new Turns(1);
    var gate = new CompletableFuture<String>();
    ExecutorService threads = Executors.newCachedThreadPool();
    var calls = new ExecutorCompletionService<String>(threads);
    List<Future<String>> all =
        Stream.generate(() -> calls.submit(() -> turns.take(gate::join))).limit(18).toList();
    assertThat(calls.take())
        .failsWithin(Duration.ZERO)
        .withThrowableThat()
        .withMessageContaining("busy");
    gate.complete("done");
    for (int left = all.size() - 1; left > 0; left--) {
      assertThat(calls.take().get()).isEqualTo("done");
    }
    assertThat(turns.take(() -> "again")).isEqualTo("again");
    threads.shutdown();
  }
}
