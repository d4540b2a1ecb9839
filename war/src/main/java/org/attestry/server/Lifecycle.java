package org.attestry.server;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.outbox.Dispatcher;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.settings.StartupReport;
import org.attestry.kernel.storage.EmbeddedUpkeep;
import org.attestry.kernel.storage.Watchdog;
import org.attestry.kernel.time.Ticker;

/**
 * Opens everything that can be misconfigured before the first request, and closes it at the end.
 */
@Singleton
class Lifecycle {
  private volatile boolean started;

  void start(
      @Observes @Initialized(ApplicationScoped.class) Object event,
      Instance<FirstStart> firstStart,
      Instance<Outbound> outbound,
      Instance<Dispatcher> dispatcher,
      Instance<Watchdog> watchdog,
      Ticker ticker) {
    try {
      outbound.get();
      StartupReport.welcome(firstStart.get().run().text());
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof StartupRefusal refusal) {
          throw StartupReport.refused(refusal);
        }
      }
      throw e;
    }
    List<Runnable> background =
        List.of(watchdog.get()::start, dispatcher.get()::start, ticker::start);
    ticker.onceDeployed(() -> background.forEach(Runnable::run));
    started = true;
  }

  void stop(
      @Observes @BeforeDestroyed(ApplicationScoped.class) Object event,
      Ticker ticker,
      Instance<Dispatcher> dispatcher,
      Instance<Watchdog> watchdog,
      Instance<EmbeddedUpkeep> embedded) {
    if (started) {
      started = false;
      ticker.stop();
      dispatcher.get().stop();
      watchdog.get().stop();
      embedded.get().close();
    }
  }

  boolean isStarted() {
    return started;
  }
}
