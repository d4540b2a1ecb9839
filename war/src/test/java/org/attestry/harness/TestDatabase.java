package org.attestry.harness;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Recovery;

/** The database of this run: embedded H2, or a real PostgreSQL that lives as long as the tests. */
public final class TestDatabase {
  public static final boolean IS_POSTGRES =
      "postgresql".equals(System.getProperty("test.database"));
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static EmbeddedPostgres postgres;

  private TestDatabase() {}

  /** The settings of a new, empty installation, as environment variables. */
  public static Map<String, String> fresh() {
    return IS_POSTGRES ? freshPostgres() : withFolder();
  }

  public static Map<String, String> freshPostgres() {
    String name = "attestry" + COUNT.incrementAndGet();
    try (Connection admin = postgres().getPostgresDatabase().getConnection()) {
      admin.createStatement().execute("create database " + name);
      return on(postgres(), name);
    } catch (IOException | SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Map<String, String> on(EmbeddedPostgres server, String database) {
    Map<String, String> settings = withFolder();
    settings.put(
        "ATTESTRY_DB_URL", "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/" + database);
    settings.put("ATTESTRY_DB_USER", "postgres");
    settings.put("ATTESTRY_MASTER_KEY", Base64.getEncoder().encodeToString(Ids.randomBytes(32)));
    return settings;
  }

  /** A PostgreSQL that keeps its data when it is stopped. */
  public static EmbeddedPostgres start(Path folder, int port) throws IOException {
    return builder().setDataDirectory(folder).setCleanDataDirectory(false).setPort(port).start();
  }

  private static EmbeddedPostgres.Builder builder() {
    return EmbeddedPostgres.builder()
        .setPGStartupWait(Duration.ofMinutes(1))
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("shared_preload_libraries", "pg_stat_statements");
  }

  private static Map<String, String> withFolder() {
    try {
      return new HashMap<>(
          Map.of(
              "ATTESTRY_DATA_DIR",
              Files.createTempDirectory(Path.of("target"), "data-").toAbsolutePath().toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a query. H2 can be read only while its server is stopped. */
  public static List<List<Object>> query(Map<String, String> settings, String sql) {
    try (Connection connection = connect(settings);
        Statement statement = connection.createStatement()) {
      List<List<Object>> rows = new ArrayList<>();
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          Object value = result.getObject(column);
          row.add(
              value instanceof byte[] bytes
                  ? new String(bytes, StandardCharsets.ISO_8859_1)
                  : value);
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Every row of every table, with bytes shown as they are. */
  public static String dump(Map<String, String> settings) {
    return query(
            settings,
            "select table_name from information_schema.tables where table_schema = 'public' order by 1")
        .stream()
        .map(
            table -> table + " " + query(settings, "select * from " + table.get(0) + " order by 1"))
        .collect(Collectors.joining("\n"));
  }

  private static Connection connect(Map<String, String> settings) throws SQLException {
    if (!IS_POSTGRES) {
      Recovery.run(Path.of(settings.get("ATTESTRY_DATA_DIR"), "attestry.mv.db"));
    }
    return IS_POSTGRES
        ? DriverManager.getConnection(settings.get("ATTESTRY_DB_URL"), "postgres", "")
        : DriverManager.getConnection(
            "jdbc:h2:file:"
                + settings.get("ATTESTRY_DATA_DIR")
                + "/attestry;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=0");
  }

  private static synchronized EmbeddedPostgres postgres() throws IOException {
    if (postgres == null) {
      postgres = builder().start();
    }
    return postgres;
  }
}
