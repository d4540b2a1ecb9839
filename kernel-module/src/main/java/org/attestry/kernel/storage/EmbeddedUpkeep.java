package org.attestry.kernel.storage;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.time.SecondPassed;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;

/**
 * Looks after the embedded database's file. Writing each commit at once switches off H2's own
 * background work, without which the file would never reach the disk in order, nor shrink.
 */
@Singleton
public class EmbeddedUpkeep {
  private static final long SMALL_FILE = 4 * 1024 * 1024;
  private static final int WORTH_COMPACTING_PERCENT = 50;
  private static final int COMPACTING_MILLIS = 200;

  private final Optional<Connection> connection;
  private long syncedVersion;

  @Inject
  EmbeddedUpkeep(Settings settings) {
    try {
      this.connection =
          settings.postgres().isPresent()
              ? Optional.empty()
              : Optional.of(new ConfiguredDataSource().getConnection());
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Forces the last second's commits to the disk, or, if there were none, gives back space. */
  synchronized void tend(@Observes SecondPassed tick) throws SQLException {
    if (connection.isEmpty() || connection.get().isClosed()) {
      return;
    }
    var session = (SessionLocal) connection.get().unwrap(JdbcConnection.class).getSession();
    MVStore store = session.getDatabase().getStore().getMvStore();
    long version = store.getCurrentVersion();
    if (version != syncedVersion) {
      store.sync();
      syncedVersion = version;
    } else if (isMostlyEmpty(store.getFileStore()) && OneWriter.TURN.tryLock()) {
      try {
        int retention = store.getRetentionTime();
        store.compactFile(COMPACTING_MILLIS);
        store.setRetentionTime(retention);
        syncedVersion = store.getCurrentVersion();
      } finally {
        OneWriter.TURN.unlock();
      }
    }
  }

  /** Closes the file cleanly, after the last request. */
  public synchronized void close() {
    connection.ifPresent(
        open -> {
          try (Statement statement = open.createStatement()) {
            statement.execute("shutdown");
          } catch (SQLException e) {
            throw new IllegalStateException("The embedded database did not close", e);
          }
        });
  }

  private static boolean isMostlyEmpty(FileStore<?> file) {
    return file.size() > SMALL_FILE
        && file.getFillRate() * file.getChunksFillRate() / 100 < WORTH_COMPACTING_PERCENT;
  }
}
