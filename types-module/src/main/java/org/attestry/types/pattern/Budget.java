package org.attestry.types.pattern;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The work that one validation may do. A schema and a value can each be small and still, together,
 * take for ever; the libraries' callbacks spend from the budget of their thread, and stop them.
 */
public final class Budget {
  private static final long CPU_NANOS = TimeUnit.MILLISECONDS.toNanos(800);
  private static final int STEPS_BETWEEN_LOOKS = 256;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<Budget> CURRENT = new ThreadLocal<>();

  private long steps;

  /** Set at the first look, so that a short validation never reads the clock. */
  private long deadline;

  /** The budget ran out. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Spent() {
      super(null, null, false, false);
    }
  }

  private Budget() {}

  /** Runs the work under a fresh budget. */
  public static <T> T limit(Supplier<T> work) {
    CURRENT.set(new Budget());
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  public static void step() {
    Budget budget = CURRENT.get();
    if (budget != null && ++budget.steps % STEPS_BETWEEN_LOOKS == 0) {
      remainingNanos();
    }
  }

  /** What is left, which is always something: with nothing left it throws {@link Spent}. */
  static long remainingNanos() {
    Budget budget = CURRENT.get();
    if (budget == null) {
      return CPU_NANOS;
    }
    // Processor time, so that a busy machine does not turn a good value into a refused one.
    long now = THREADS.getCurrentThreadCpuTime();
    if (budget.deadline == 0) {
      budget.deadline = now + CPU_NANOS;
    }
    if (now >= budget.deadline) {
      throw new Spent();
    }
    return budget.deadline - now;
  }
}
