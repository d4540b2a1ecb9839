package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A PostgreSQL that someone else has set up, with none of its defaults. */
@Tag("postgresql")
class UnusualPostgresIT {
  private static Map<String, String> database;
  private static Server server;
  private static Client api;

  @BeforeAll
  static void start() {
    database = TestDatabase.freshPostgres();
    run("create database unusual encoding 'LATIN1' locale 'C' template template0");
    run("alter database unusual set default_transaction_isolation = 'serializable'");
    run("alter database unusual set lock_timeout = '5s'");
    database.compute("ATTESTRY_DB_URL", (name, url) -> url.replaceFirst("\\w+$", "unusual"));
    run("create schema postgres");

    Map<String, String> settings = new HashMap<>(database);
    settings.remove("ATTESTRY_DB_USER");
    settings.compute(
        "ATTESTRY_DB_URL",
        (name, url) -> url.replace("jdbc:postgresql://", "postgres://postgres@"));
    // A zone that Java knows and PostgreSQL does not.
    settings.put("TZ", "IST");
    server = Server.launch(Server.settings(Server.freePort(), settings));
    api = server.awaitReady().client();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aRequestThatWaitedForALockSeesWhatItsHolderCommitted() throws SQLException {
    assertThat(revokeWhileLocked("commit").status()).isEqualTo(200);
  }

  @Test
  void aLockThatTimesOutIsWorthAnotherTry() throws SQLException {
    assertThat(revokeWhileLocked("select 1").error(503)).contains("busy");
  }

  @Test
  void soIsADeadlock() throws SQLException {
    assertThat(revokeWhileLocked("lock table credential").error(503)).contains("busy");
  }

  @Test
  void aCharacterThatItsEncodingLacksIsRefused() {
    assertThat(api.post("projects", "{'name': '中'}").error(400)).contains("encoding");
  }

  @Test
  void whileItIsReadOnlyCredentialsVerifyAndWritesAreToldToWait() {
    String template = api.openTemplate();
    JsonObject credential = api.issue(template);
    setReadOnly(true);
    try {
      Eventually.holds(() -> api.post("projects", "{'name': 'a'}").text().contains("read-only"));
      assertThat(api.post("projects", "{'name': 'a'}").status()).isEqualTo(503);
      Eventually.holds(
          () -> api.post("credentials/verify", "{'credential': %s}", credential).status() == 200);
    } finally {
      setReadOnly(false);
      Eventually.holds(
          () ->
              AtOnce.run(24, each -> api.post("projects", "{'name': 'a'}").status()).stream()
                  .allMatch(status -> status == 200));
    }
  }

  /** Revokes a credential whose row another session has changed, and then goes on with this SQL. */
  private static Answer revokeWhileLocked(String next) throws SQLException {
    String id = api.issue(api.openTemplate()).getString("id");
    try (Connection other =
            DriverManager.getConnection(database.get("ATTESTRY_DB_URL"), "postgres", "");
        Statement statement = other.createStatement()) {
      // Of two in a deadlock, the one that looks first is rolled back.
      statement.execute("set deadlock_timeout = '1min'; set lock_timeout = 0");
      other.setAutoCommit(false);
      statement.execute("update credential set problem = null");
      var answer = CompletableFuture.supplyAsync(() -> api.delete("credentials/" + id));
      Eventually.holds(
          () ->
              answer.isDone()
                  || !TestDatabase.query(database, "select 1 from pg_locks where not granted")
                      .isEmpty());
      statement.execute(next);
      return answer.join();
    }
  }

  private static void setReadOnly(boolean on) {
    run(
        "set default_transaction_read_only = off; commit; alter database unusual set default_transaction_read_only = "
            + on);
    run(
        "select pg_terminate_backend(pid) from pg_stat_activity where datname = 'unusual' and application_name = 'attestry'");
  }

  private static void run(String sql) {
    TestDatabase.query(database, sql);
  }
}
