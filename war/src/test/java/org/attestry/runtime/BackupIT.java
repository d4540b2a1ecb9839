package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipInputStream;
import org.attestry.harness.Answer;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.storage.Ids;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * An embedded installation is copied while it runs, restored, stopped in mid-request, and moved.
 */
@Tag("h2")
class BackupIT {
  @Test
  void aBackupRestoresAndMovesToPostgresql() throws Exception {
    Map<String, String> settings = Server.settings(Server.freePort(), TestDatabase.fresh());
    String masterKey = Base64.getEncoder().encodeToString(Ids.randomBytes(32));
    settings.put("ATTESTRY_MASTER_KEY", masterKey);
    Path restored = Path.of(TestDatabase.fresh().get("ATTESTRY_DATA_DIR"));
    List<JsonObject> credentials;
    String batch;
    try (Server server = Server.launch(settings).awaitReady()) {
      Client api = server.client();
      String template = api.openTemplate();
      credentials = List.of(api.issue(template), api.issue(template));
      api.revoke(credentials.get(1));
      new Business(api).issue(Business.item("Ssn", "000456789"));
      batch = api.startBatch(3000);
      api.newProject().get("backup").error(403);
      URLConnection download =
          URI.create(server.url() + "/api/v1-alpha1/backup").toURL().openConnection();
      download.setRequestProperty("X-API-KEY", api.key());
      try (var zip = new ZipInputStream(download.getInputStream())) {
        Files.copy(zip, restored.resolve(zip.getNextEntry().getName()));
      }
      assertStopWaitsForARunningRequest(server);
    }

    settings.put("ATTESTRY_DATA_DIR", restored.toString());
    assertWhole(settings, credentials, batch);

    settings.putAll(TestDatabase.freshPostgres());
    settings.putAll(
        Map.of("ATTESTRY_MASTER_KEY", masterKey, "ATTESTRY_MOVE_FROM", restored.toString()));
    assertWhole(settings, credentials, batch);
  }

  private static void assertWhole(
      Map<String, String> settings, List<JsonObject> credentials, String batch) {
    try (Server server = Server.launch(settings).awaitReady()) {
      Client api = server.client();
      assertThat(credentials.stream().map(api::verdict))
          .containsExactly("valid", "Credential Revoked");
      assertThat(
              api.get("credentials/" + credentials.get(0).getString("id"))
                  .ok()
                  .get("unencryptedCredential"))
          .isEqualTo(credentials.get(0));
      assertThat(new Business(api).values()).isEqualTo(json("{'ssn': '000456789'}"));
      assertThat(api.finished(batch).getInt("issued")).isEqualTo(3000);
      assertThat(api.issue(api.openTemplate()).get("issuer"))
          .isEqualTo(credentials.get(0).get("issuer"));
    }
  }

  private static void assertStopWaitsForARunningRequest(Server server) {
    try (var site = new MockSite()) {
      var gate = new CompletableFuture<String>();
      String url = site.serve("/schema", call -> new MockSite.Page(200, gate.join()));
      CompletableFuture<Answer> running =
          CompletableFuture.supplyAsync(
              () -> server.client().post("credentials/types", "{'$id': '%s'}", url));
      Eventually.holds(() -> !site.calls().isEmpty());
      ProcessHandle.of(server.pid()).orElseThrow().destroy();
      assertThat(
              Eventually.gives(
                      () -> server.client().get("project"), answer -> answer.status() != 200)
                  .error(503))
          .contains("stopping");
      gate.complete(json(Client.OPEN_SCHEMA).toString());
      running.join().ok();
    }
  }
}
