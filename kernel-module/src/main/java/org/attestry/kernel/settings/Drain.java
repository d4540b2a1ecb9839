package org.attestry.kernel.settings;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets running requests finish before the container stops, which it would not wait for. Like {@link
 * StartupReport}, it passes between the launcher and the application through a system property.
 */
public final class Drain {
  private static final String STATE = "org.attestry.drain";
  private static final Duration PATIENCE = Duration.ofSeconds(25);

  private Drain() {}

  /** Returns once no request is running, or after 25 seconds. */
  public static void await() {
    System.setProperty(STATE, "requested");
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while ("requested".equals(System.getProperty(STATE)) && System.nanoTime() < deadline) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  public static boolean isRequested() {
    return System.getProperty(STATE) != null;
  }

  public static void finish() {
    System.setProperty(STATE, "finished");
  }
}
