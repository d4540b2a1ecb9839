package org.attestry.certificates.image;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;

/**
 * Lets a few callers at a time work on pixels, and a few more wait. Any further one is refused, so
 * strangers cannot tie up the server's threads.
 */
public final class Turns {
  private static final int MAX_WAITING = 16;

  private final Semaphore working;
  private final Semaphore admitted;

  public Turns(int atOnce) {
    working = new Semaphore(atOnce, true);
    admitted = new Semaphore(atOnce + MAX_WAITING);
  }

  public <T> T take(Supplier<T> work) {
    if (!admitted.tryAcquire()) {
      throw Failure.of(
          Failure.Kind.UNAVAILABLE, "The server is busy with other images; try again shortly");
    }
    working.acquireUninterruptibly();
    try {
      return work.get();
    } finally {
      working.release();
      admitted.release();
    }
  }
}
