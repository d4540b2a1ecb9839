package org.attestry.kernel.sharing;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Does the work of concurrent callers in one go. Whoever finds nobody at work does it for all who
 * are waiting, so a lone caller waits for nothing, and nobody is served by a run that began before
 * they called.
 */
final class Coalescer<I, O> {
  private final Function<List<I>, List<O>> work;
  private List<Waiter> waiting = new ArrayList<>();
  private boolean busy;

  private final class Waiter {
    private final I input;

    /** True to lead the next run; false once there is an outcome. */
    private final CompletableFuture<Boolean> leads = new CompletableFuture<>();

    private Supplier<O> outcome =
        () -> {
          throw new IllegalStateException("The shared run broke off");
        };

    Waiter(I input) {
      this.input = input;
    }
  }

  /** The work gives one output for each input, in their order. If it throws, every caller does. */
  Coalescer(Function<List<I>, List<O>> work) {
    this.work = work;
  }

  O call(I input) {
    var mine = new Waiter(input);
    if (join(mine) || mine.leads.join()) {
      letOthersJoin();
      lead(takeWaiting());
    }
    return mine.outcome.get();
  }

  /**
   * Where the processors are busy, requests that are on their way here get to run first, which
   * doubles the size of a group. Elsewhere it costs nothing, unlike a timed wait.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
  private static void letOthersJoin() {
    Thread.yield();
  }

  private void lead(List<Waiter> group) {
    try {
      Iterator<O> outputs =
          work.apply(group.stream().map(waiter -> waiter.input).toList()).iterator();
      for (Waiter waiter : group) {
        O output = outputs.next();
        waiter.outcome = () -> output;
      }
    } catch (RuntimeException e) {
      group.forEach(
          waiter ->
              waiter.outcome =
                  () -> {
                    throw e;
                  });
    } finally {
      group.forEach(waiter -> waiter.leads.complete(false));
      handOver();
    }
  }

  private synchronized boolean join(Waiter waiter) {
    waiting.add(waiter);
    boolean first = !busy;
    busy = true;
    return first;
  }

  private synchronized List<Waiter> takeWaiting() {
    List<Waiter> group = waiting;
    waiting = new ArrayList<>();
    return group;
  }

  private synchronized void handOver() {
    busy = !waiting.isEmpty();
    if (busy) {
      waiting.get(0).leads.complete(true);
    }
  }
}
