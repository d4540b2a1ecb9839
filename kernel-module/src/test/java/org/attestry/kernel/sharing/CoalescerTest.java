package org.attestry.kernel.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoalescerTest {
  @Test
  void eachCallerGetsItsOwnOutputAndRunsNeverOverlap() throws Exception {
    var inside = new AtomicInteger();
    Queue<Integer> seen = new ConcurrentLinkedQueue<>();
    var doubling =
        new Coalescer<Integer, Integer>(
            inputs -> {
              assertThat(inside.incrementAndGet()).isOne();
              seen.addAll(inputs);
              Thread.yield();
              inside.decrementAndGet();
              return inputs.stream().map(input -> input * 2).toList();
            });
    ExecutorService threads = Executors.newFixedThreadPool(16);
    List<Future<Integer>> outputs =
        IntStream.range(0, 2000)
            .mapToObj(input -> threads.submit(() -> doubling.call(input)))
            .toList();
    for (int input = 0; input < outputs.size(); input++) {
      assertThat(outputs.get(input).get()).isEqualTo(input * 2);
    }
    threads.shutdown();
    assertThat(seen).hasSize(2000).doesNotHaveDuplicates();
  }

  @Test
  void aFailedRunReachesItsCallerAndBlocksNobodyAfterIt() {
    var dividing =
        new Coalescer<Integer, Integer>(inputs -> inputs.stream().map(input -> 6 / input).toList());
    assertThatThrownBy(() -> dividing.call(0)).isInstanceOf(ArithmeticException.class);
    assertThat(dividing.call(2)).isEqualTo(3);
  }
}
