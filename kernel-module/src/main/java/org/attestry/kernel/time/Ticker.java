package org.attestry.kernel.time;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Announces {@link MinutePassed}. */
@Singleton
public class Ticker {
  private static final Logger LOG = Logger.getLogger(Ticker.class.getName());

  @Resource private ManagedScheduledExecutorService scheduler;

  private final Event<MinutePassed> passed;
  private final Clock clock;
  private @Nullable Future<?> ticking;

  @Inject
  Ticker(Event<MinutePassed> passed, Clock clock) {
    this.passed = passed;
    this.clock = clock;
  }

  public void start() {
    ticking = scheduler.scheduleWithFixedDelay(this::tick, 0, 1, TimeUnit.MINUTES);
  }

  public void stop() {
    if (ticking != null) {
      ticking.cancel(false);
    }
  }

  private void tick() {
    try {
      passed.fire(new MinutePassed(clock.instant()));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "Housekeeping failed, and will be tried again in a minute", e);
    }
  }
}
