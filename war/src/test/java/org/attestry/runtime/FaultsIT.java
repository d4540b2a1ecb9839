package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two nodes under load, with one killed and the database restarted. */
@Tag("postgresql")
class FaultsIT {
  private static final int CLIENTS = 8;
  private static final int ROWS = 3000;

  @AutoClose private final MockSite site = new MockSite();
  private final Set<String> issued = ConcurrentHashMap.newKeySet();
  private final Set<String> revoked = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean loading = new AtomicBoolean(true);

  @Test
  void nothingThatWasAnsweredIsLostOrDoubled() throws IOException {
    Path folder = Files.createTempDirectory("attestry-database-");
    int port = Server.freePort();
    EmbeddedPostgres database = TestDatabase.start(folder, port);
    Map<String, String> installation = TestDatabase.on(database, "postgres");
    try (Server doomed = Server.launch(Server.settings(Server.freePort(), installation));
        Server survivor = Server.launch(Server.settings(Server.freePort(), installation))) {
      Client api = survivor.awaitReady().client();
      List<Client> nodes = List.of(doomed.awaitReady().client(), api);
      api.post("webhooks", "{'url': '%s'}", site.serve("/hook", 200, "")).ok();
      String template = api.openTemplate();
      CompletableFuture<?> load =
          CompletableFuture.runAsync(
              () -> AtOnce.run(CLIENTS, client -> work(nodes, template, client)));
      Client school = nodes.get(0).newProject();
      String batch = school.startBatch(ROWS);
      awaitMore(60);
      doomed.kill();
      awaitMore(30);

      database.close();
      assertThat(api.tryIssue(template, Client.ODILE, json("{}")).error(503)).contains("database");
      assertThat(List.of(api.get("/health/ready").status(), api.get("/health/live").status()))
          .containsExactly(503, 200);
      database = TestDatabase.start(folder, port);
      awaitMore(30);
      loading.set(false);
      load.join();

      assertThat(ids(installation, "template_id = '" + template + "'"))
          .containsExactlyInAnyOrderElementsOf(issued);
      assertThat(ids(installation, "revoked_at is not null"))
          .containsExactlyInAnyOrderElementsOf(revoked);
      Eventually.holds(
          () ->
              told("credential.creation.succeeded").equals(issued)
                  && told("credential.revoked").equals(revoked));
      assertThat(school.at(survivor.url()).finished(batch).getInt("issued")).isEqualTo(ROWS);
      assertThat(ids(installation, "template_id <> '" + template + "'")).hasSize(ROWS);
    } finally {
      loading.set(false);
      database.close();
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private int work(List<Client> nodes, String template, int client) {
    int round = 0;
    while (loading.get()) {
      String key = client + "-" + round++;
      String id =
          untilAnswered(
                  nodes,
                  node ->
                      node.with("Idempotency-Key", key)
                          .tryIssue(template, Client.ODILE, json("{}")))
              .getString("credentialId");
      issued.add(id);
      if (round % 3 == 0) {
        untilAnswered(nodes, node -> node.delete("credentials/" + id));
        revoked.add(id);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
    return round;
  }

  /** As a client would: again, on any node, while there is no answer or a passing refusal. */
  private static JsonObject untilAnswered(List<Client> nodes, Function<Client, Answer> call) {
    return Eventually.gives(
            () -> {
              try {
                return Optional.of(
                        call.apply(nodes.get(ThreadLocalRandom.current().nextInt(nodes.size()))))
                    .filter(answer -> answer.status() != 503 && answer.status() != 409);
              } catch (UncheckedIOException gone) {
                return Optional.<Answer>empty();
              }
            },
            Optional::isPresent)
        .orElseThrow()
        .ok();
  }

  private void awaitMore(int count) {
    int goal = issued.size() + count;
    Eventually.holds(() -> issued.size() >= goal);
  }

  private Set<String> told(String type) {
    return site.calls().stream()
        .map(MockSite.Call::json)
        .filter(message -> message.getString("type").equals(type))
        .map(message -> message.getJsonObject("data").getString("credentialId"))
        .collect(Collectors.toSet());
  }

  private static List<String> ids(Map<String, String> installation, String condition) {
    return TestDatabase.query(installation, "select id from credential where " + condition).stream()
        .map(row -> "urn:uuid:" + row.get(0))
        .toList();
  }
}
