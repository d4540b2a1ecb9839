package org.attestry.server.operation;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.settings.Drain;
import org.attestry.kernel.time.SecondPassed;

/**
 * Decides which requests run. A few run at once, some more may wait for a moment, and the rest are
 * refused at once, so that no queue grows.
 */
@Singleton
public class Admission {
  private static final int RUNNING = 64;
  private static final int RUNNING_OR_WAITING = 256;
  private static final int WAIT_SECONDS = 10;

  /** A large body takes many times its size in memory, and so takes several places. */
  private static final int BYTES_PER_PLACE = 128 * 1024;

  private final Semaphore places = new Semaphore(RUNNING, true);
  private final AtomicInteger present = new AtomicInteger();

  /** A request's places, which it gives back when it ends. */
  interface Ticket extends AutoCloseable {
    @Override
    void close();
  }

  /** Throws {@link Failure} if there is no room. */
  Ticket admit(long bodyBytes) {
    int needed =
        1 + (int) (Math.min(Math.max(bodyBytes, 0), StrictJson.MAX_BYTES) / BYTES_PER_PLACE);
    boolean admitted = false;
    try {
      admitted =
          present.incrementAndGet() <= RUNNING_OR_WAITING
              && !Drain.isRequested()
              && places.tryAcquire(needed, WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    if (!admitted) {
      present.decrementAndGet();
      throw Failure.of(
          Failure.Kind.UNAVAILABLE,
          "The server is "
              + (Drain.isRequested() ? "stopping" : "overloaded")
              + "; try again shortly");
    }
    return () -> {
      places.release(needed);
      present.decrementAndGet();
    };
  }

  int present() {
    return present.get();
  }

  void reportDrained(@Observes SecondPassed tick) {
    if (Drain.isRequested() && present.get() == 0) {
      Drain.finish();
    }
  }
}
