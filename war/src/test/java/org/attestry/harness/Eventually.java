package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for what happens in another process. The deadline only ends a test that would hang. */
public final class Eventually {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Eventually() {}

  public static void holds(BooleanSupplier condition) {
    gives(condition::getAsBoolean, Boolean::booleanValue);
  }

  public static <T> T gives(Supplier<T> probe, Predicate<T> wanted) {
    Instant deadline = Instant.now().plus(PATIENCE);
    T value = probe.get();
    while (!wanted.test(value)) {
      assertThat(Instant.now()).as("still %s", value).isBefore(deadline);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      value = probe.get();
    }
    return value;
  }
}
