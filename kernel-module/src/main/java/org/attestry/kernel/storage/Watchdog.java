package org.attestry.kernel.storage;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.attestry.kernel.settings.Settings;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Notices a PostgreSQL that has gone silent, as it does when the network between breaks, and turns
 * that into an outage like any other. A time limit on every statement would also end those that are
 * rightly slow, such as a migration.
 */
@Singleton
public class Watchdog {
  private static final Logger LOG = Logger.getLogger(Watchdog.class.getName());
  private static final int PATIENCE_SECONDS = 5;

  @Resource private ManagedThreadFactory threads;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Settings settings;

  @Inject
  Watchdog(Settings settings) {
    this.settings = settings;
  }

  /** A data source of the container's has the container's own time limits. */
  public void start() {
    settings
        .postgres()
        .map(PostgresConnections::source)
        .ifPresent(source -> threads.newThread(() -> watch(source)).start());
  }

  public void stop() {
    stopped.countDown();
  }

  private void watch(PGSimpleDataSource source) {
    source.setLoginTimeout(0);
    source.setConnectTimeout(PATIENCE_SECONDS);
    source.setSocketTimeout(PATIENCE_SECONDS);
    do {
      try (Connection own = source.getConnection();
          Statement probe = own.createStatement()) {
        do {
          probe.execute("select 1");
          PostgresConnections.resume();
        } while (goesOn());
      } catch (SQLException failure) {
        judge(failure);
      }
    } while (goesOn());
  }

  /** A database that refuses is not silent, and callers learn of that by themselves. */
  private static void judge(SQLException failure) {
    if (!(failure.getCause() instanceof SocketTimeoutException)) {
      PostgresConnections.resume();
    } else if (PostgresConnections.cutOff()) {
      LOG.warning(
          "The database has not answered for "
              + PATIENCE_SECONDS
              + " seconds; callers get 503 until it does.");
    }
  }

  private boolean goesOn() {
    try {
      return !stopped.await(1, TimeUnit.SECONDS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
