package org.attestry.kernel.storage;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.settings.StartupReport;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Opens this node's own connections to PostgreSQL, unless the {@link Watchdog} has found it silent.
 */
final class PostgresConnections {
  private static final String CANNOT_CONNECT = "08001";

  /** Left to itself, PostgreSQL keeps the locks of a node that has vanished for two hours. */
  private static final String WATCH_THIS_NODE =
      "set tcp_keepalives_idle = 15; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3; set tcp_user_timeout = 30000";

  /** Our locks rely on seeing what their last holder committed, whatever the server's default. */
  private static final String READ_COMMITTED =
      "set default_transaction_isolation = 'read committed'";

  private static final int LOGIN_SECONDS = 3;

  /** Static, since the container makes the data source and shows it to nobody. */
  private static final AtomicBoolean SILENT = new AtomicBoolean();

  private PostgresConnections() {}

  static PGSimpleDataSource source(Settings.Postgres postgres) {
    var source = new PGSimpleDataSource();
    try {
      source.setUrl(postgres.url().reveal());
    } catch (IllegalArgumentException malformed) {
      throw StartupReport.refused(
          new StartupRefusal("ATTESTRY_DB_URL is not a JDBC URL that PostgreSQL's driver reads."));
    }
    postgres.user().ifPresent(source::setUser);
    postgres.password().map(Secret::reveal).ifPresent(source::setPassword);
    source.setApplicationName("attestry");
    source.setSocketFactory(PostgresSockets.class.getName());
    source.setTcpKeepAlive(true);
    int hosts = source.getServerNames().length;
    if (source.getLoginTimeout() == 0) {
      source.setLoginTimeout(LOGIN_SECONDS * hosts);
    }
    if (hosts > 1) {
      // The driver would settle for a standby, and wait ten seconds for a host that is gone.
      source.setTargetServerType("primary");
      source.setConnectTimeout(source.getLoginTimeout() / hosts);
    }
    source.setReWriteBatchedInserts(true);
    // Keeps the values of a failed statement out of exceptions, and so out of the log.
    source.setLogServerErrorDetail(false);
    return source;
  }

  static Connection open(DataSource source) throws SQLException {
    if (SILENT.get()) {
      throw new SQLException("It does not answer", CANNOT_CONNECT);
    }
    Connection connection = source.getConnection();

    try (Statement statement = connection.createStatement()) {
      statement.execute(WATCH_THIS_NODE + "; " + READ_COMMITTED);
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    return connection;
  }

  /**
   * Fails every statement that is waiting for an answer, and every new connection until {@link
   * #resume}.
   *
   * @return false if that was so already
   */
  static boolean cutOff() {
    boolean news = !SILENT.getAndSet(true);
    PostgresSockets.closeAll();
    return news;
  }

  static void resume() {
    SILENT.set(false);
  }
}
