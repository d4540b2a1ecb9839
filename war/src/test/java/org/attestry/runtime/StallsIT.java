package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.OpenSocket;
import org.attestry.harness.Relay;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A database that holds callers up, where {@link FaultsIT} has one that turns them away. */
@Tag("postgresql")
class StallsIT {

  private static final int RUNNING = 64;
  private static final int CALLERS = 300;
  private static final Map<String, String> DIRECT = TestDatabase.freshPostgres();

  @AutoClose private static Relay network;
  @AutoClose private static Server server;
  private static Client api;

  @BeforeAll
  static void start() throws IOException {
    String url = DIRECT.get("ATTESTRY_DB_URL");
    int port = URI.create(url.substring("jdbc:".length())).getPort();
    network = new Relay(port);
    Map<String, String> settings = Server.settings(Server.freePort(), DIRECT);
    settings.put("ATTESTRY_DB_URL", url.replace(":" + port, ":" + network.port()));
    server = Server.launch(settings);
    api = server.awaitReady().client();
  }

  @Test
  void aSilentDatabaseIsAnOutageThatEndsByItself() throws IOException {
    String template = api.openTemplate();
    JsonObject credential = api.issue(template);
    network.cut();
    assertThat(AtOnce.run(40, caller -> tryIssue(template).error(503)))
        .allMatch(message -> message.contains("database"));
    assertThat(api.post("credentials/verify", "{'credential': %s}", credential).status())
        .isEqualTo(503);
    assertThat(List.of(api.get("/health/ready").status(), api.get("/health/live").status()))
        .containsExactly(503, 200);
    assertThat(server.output()).containsOnlyOnce("The database has not answered");

    network.mend();
    Eventually.holds(() -> tryIssue(template).status() == 200);
    assertThat(stored(template)).isEqualTo(2);
    Eventually.holds(() -> api.get("/health/ready").status() == 200);
    assertThat(api.finished(api.startBatch(3)).getInt("issued")).isEqualTo(3);
  }

  /** A relay's own system would answer the probes, so this reads their timers instead. */
  @Test
  void aConnectionThatIsQuietForFiveSecondsIsProbed() throws IOException {
    List<Long> hundredthsLeft =
        OpenSocket.of(server.pid()).stream()
            .filter(socket -> socket.remote().endsWith(":%04X".formatted(network.port())))
            .flatMap(socket -> socket.nextProbe().stream())
            .toList();
    assertThat(hundredthsLeft).isNotEmpty().allMatch(left -> left <= 500);
  }

  @Test
  void overloadIsTurnedAwayWhileTheRunningRequestsWait() throws SQLException {
    String template = api.openTemplate();
    api.issue(template);
    Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    CompletableFuture<?> load;
    try (Connection other =
        DriverManager.getConnection(DIRECT.get("ATTESTRY_DB_URL"), "postgres", "")) {
      other.setAutoCommit(false);
      other.createStatement().execute("lock table credential in exclusive mode");
      load =
          CompletableFuture.runAsync(
              () -> AtOnce.run(CALLERS, caller -> answers.add(tryIssue(template))));
      // The running ones outlast the watchdog's patience, and must not be taken for an outage.
      Eventually.holds(() -> answers.size() >= CALLERS - RUNNING);
      assertThat(api.get("/health/live").status()).isEqualTo(200);
      assertThat(answers)
          .allSatisfy(
              answer -> {
                assertThat(answer.error(503)).contains("overloaded");
                assertThat(answer.headers().firstValue("Retry-After")).contains("1");
              });
    }
    load.join();
    assertThat(answers).filteredOn(answer -> answer.status() == 200).hasSize(RUNNING);
    assertThat(stored(template)).isEqualTo(1 + RUNNING);
  }

  private static Answer tryIssue(String template) {
    return api.tryIssue(template, Client.ODILE, JsonValue.EMPTY_JSON_OBJECT);
  }

  private static int stored(String template) {
    return TestDatabase.query(
            DIRECT, "select id from credential where template_id = '" + template + "'")
        .size();
  }
}
