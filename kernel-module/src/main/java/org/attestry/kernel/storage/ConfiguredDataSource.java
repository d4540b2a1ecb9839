package org.attestry.kernel.storage;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.attestry.kernel.config.ConfiguredSettings;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.settings.StartupReport;
import org.h2.api.ErrorCode;
import org.h2.jdbcx.JdbcDataSource;

/** Connections to the database that the settings name. The container pools them. */
public final class ConfiguredDataSource implements DataSource {
  private final Settings settings = ConfiguredSettings.read();
  private final DataSource target =
      settings.postgres().<DataSource>map(PostgresConnections::source).orElseGet(this::embedded);

  private DataSource embedded() {
    var source = new JdbcDataSource();
    source.setURL(EmbeddedDatabase.url(settings.dataFolder()));
    return source;
  }

  @Override
  public Connection getConnection() throws SQLException {
    try {
      return settings.postgres().isPresent()
          ? PostgresConnections.open(target)
          : OneWriter.guard(target.getConnection());
    } catch (SQLException e) {
      StartupReport.refused(new StartupRefusal(explain(e), e));
      throw e;
    }
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    return getConnection();
  }

  private String explain(SQLException cause) {
    String reason = String.valueOf(cause.getMessage()).split("\\. |\\.$|\\n", 2)[0];
    if (settings.postgres().isPresent()) {
      return "The database at ATTESTRY_DB_URL cannot be opened: " + reason + ".";
    }
    Path folder = settings.dataFolder().path();
    return cause.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1
        ? "Another Attestry is using " + folder + ": stop it, or set another ATTESTRY_DATA_DIR."
        : "The database in " + folder + " cannot be opened: " + reason + ".";
  }

  @Override
  public PrintWriter getLogWriter() throws SQLException {
    return target.getLogWriter();
  }

  @Override
  public void setLogWriter(PrintWriter writer) throws SQLException {
    target.setLogWriter(writer);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return target.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    target.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return target.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return target.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return target.isWrapperFor(type);
  }
}
