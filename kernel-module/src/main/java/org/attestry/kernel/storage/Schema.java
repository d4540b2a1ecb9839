package org.attestry.kernel.storage;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;

/**
 * Brings the database up to date. Each module has the migrations of its own tables, numbered in one
 * series.
 */
final class Schema {
  private Schema() {}

  static void prepare(DataSource database, Settings settings) {
    migrate(database, settings.isEmbedded() ? "h2" : "postgresql");
    settings
        .moveFrom()
        .ifPresent(
            folder -> {
              var embedded = new JdbcDataSource();
              embedded.setURL(
                  EmbeddedDatabase.url(folder)
                      .replace("DB_CLOSE_DELAY=-1", "LAZY_QUERY_EXECUTION=1"));
              try (Connection from = embedded.getConnection();
                  Connection to = new ConfiguredDataSource().getConnection()) {
                migrate(embedded, "h2");
                Move.copy(from, to);
              } catch (SQLException e) {
                throw new StartupRefusal(
                    "The database in ATTESTRY_MOVE_FROM could not be copied, and nothing was: is its server stopped?",
                    e);
              }
            });
  }

  private static void migrate(DataSource database, String vendor) {
    Flyway.configure(Schema.class.getClassLoader())
        .dataSource(database)
        .locations("db/migration/common", "db/migration/" + vendor)
        .load()
        .migrate();
  }
}
