package org.attestry.kernel.time;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.attestry.kernel.settings.StartupReport;

/** Announces {@link SecondPassed} and {@link MinutePassed}. */
@Singleton
public class Ticker {
  private static final Logger LOG = Logger.getLogger(Ticker.class.getName());

  @Resource private ManagedScheduledExecutorService scheduler;

  private final List<Future<?>> ticking = new CopyOnWriteArrayList<>();
  private final Event<Object> events;
  private final Clock clock;

  @Inject
  Ticker(Event<Object> events, Clock clock) {
    this.events = events;
    this.clock = clock;
  }

  /**
   * Holds background work back until the launcher's container has started. As the last step of
   * deploying, Payara closes our jars. A job that is loading a class just then fails, and a class
   * whose initializer has failed stays unusable until the next start.
   */
  public void onceDeployed(Runnable work) {
    if (StartupReport.isWelcomeWaiting()) {
      ticking.add(scheduler.schedule(() -> onceDeployed(work), 50, TimeUnit.MILLISECONDS));
    } else {
      work.run();
    }
  }

  public void start() {
    every(Duration.ofSeconds(1), SecondPassed::new);
    every(Duration.ofMinutes(1), () -> new MinutePassed(clock.instant()));
  }

  public void stop() {
    ticking.forEach(task -> task.cancel(false));
  }

  private void every(Duration pause, Supplier<Object> event) {
    var failing = new AtomicBoolean();
    Runnable tick =
        () -> {
          try {
            events.fire(event.get());
            failing.set(false);
          } catch (RuntimeException e) {
            if (!failing.getAndSet(true)) {
              LOG.log(Level.WARNING, "Housekeeping failed, and will be tried until it works", e);
            }
          }
        };
    ticking.add(scheduler.scheduleWithFixedDelay(tick, 0, pause.toMillis(), TimeUnit.MILLISECONDS));
  }
}
