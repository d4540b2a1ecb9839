package org.attestry.kernel.storage;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.settings.DataFolder;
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
  private final DataFolder folder;
  private long syncedVersion;

  @Inject
  EmbeddedUpkeep(Settings settings) {
    this.folder = settings.dataFolder();
    try {
      this.connection =
          settings.isEmbedded()
              ? Optional.of(new ConfiguredDataSource().getConnection())
              : Optional.empty();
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

  /** A zip of the database file as it is now. Writes wait while it is made. */
  public synchronized InputStream backUp() throws IOException, SQLException {
    Connection open =
        connection.orElseThrow(
            () ->
                Failure.of(
                    Failure.Kind.CONFLICT,
                    "This server runs on PostgreSQL; back that up with its own tools"));
    Path zip = Files.createTempFile(folder.prepare().path(), "backup-", ".zip");
    OneWriter.TURN.lock();
    try (PreparedStatement backup = open.prepareStatement("backup to ?")) {
      backup.setString(1, zip.toString());
      backup.execute();
      return Files.newInputStream(zip, StandardOpenOption.DELETE_ON_CLOSE);
    } catch (SQLException e) {
      Files.delete(zip);
      throw e;
    } finally {
      OneWriter.TURN.unlock();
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
