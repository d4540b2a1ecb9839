package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.MockSigner;
import org.attestry.harness.Server;
import org.attestry.harness.StatusBits;
import org.attestry.harness.Stranger;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.storage.Ids;
import org.junit.jupiter.api.Test;

/** The packaged jar, killed and started again. */
class RestartIT {
  private final Map<String, String> settings =
      Server.settings(Server.freePort(), TestDatabase.fresh());

  @Test
  void whatWasAnsweredSurvivesAKillAndAChangeOfTimeZoneAndMasterKey() throws IOException {
    settings.put("TZ", "Asia/Kolkata");
    String template;
    List<JsonObject> before;
    JsonObject listed;
    Answer keyed;
    String webhookSecret;
    try (Server server = Server.launch(settings).awaitReady()) {
      Client api = server.client();
      template = api.openTemplate();
      before =
          AtOnce.run(100, index -> api.issue(template, json("{'name': 'Zoë 中 🎓', 'gpa': 3.5}")));
      keyed =
          api.with("Idempotency-Key", "once")
              .tryIssue(template, Client.ODILE, json("{'secret': 'Pottery'}"));
      AtOnce.run(20, index -> api.revoke(before.get(index)));
      webhookSecret = leaveWorkInTheOutbox(api.newProject());
      listed = api.get("credentials?limit=1000").ok();
      api.revoke(api.issue(template));
      server.kill();
    }
    assertThat(TestDatabase.dump(settings))
        .contains(template)
        .doesNotContain(
            "odile",
            "Zo\u00c3\u00ab",
            "Pottery\"}",
            "gpa\"",
            Server.API_KEY,
            MockSigner.TOKEN,
            webhookSecret);
    // All but one lease of the list is used up, so the next issues have to cross into a new one.
    TestDatabase.query(settings, "update status_list set leased = 131072 - 30");

    settings.put("TZ", "UTC");
    String formerKey = rotateMasterKey();
    try (Server server = Server.launch(settings).awaitReady()) {
      Client api = server.client();
      assertThat(server.output()).doesNotContain("curl");
      List<JsonObject> now = api.get("credentials?limit=1000").items();
      assertThat(now.get(0).getString("status")).isEqualTo("revoked");
      assertThat(now.subList(1, now.size())).isEqualTo(listed.getJsonArray("items"));
      for (int index = 0; index < before.size(); index++) {
        JsonObject credential = before.get(index);
        assertThat(api.get("credentials/" + credential.getString("id")).text())
            .contains(credential.toString());
        assertThat(api.verdict(credential)).isEqualTo(index < 20 ? "Credential Revoked" : "valid");
      }
      assertThat(StatusBits.revoked(api, before.get(0))).hasSize(21);
      assertThat(
              api.with("Idempotency-Key", "once")
                  .tryIssue(template, Client.ODILE, json("{'secret': 'Pottery'}"))
                  .text())
          .isEqualTo(keyed.text());

      List<JsonObject> after = AtOnce.run(200, index -> api.issue(template));
      assertThat(Stream.concat(before.stream(), after.stream()).map(StatusBits::slotOf))
          .doesNotHaveDuplicates();
      assertThat(after.stream().map(StatusBits::listOf).distinct()).hasSize(2);
    }

    settings.remove("ATTESTRY_MASTER_KEY_PREVIOUS");
    settings.put("ATTESTRY_MASTER_KEY", formerKey);
    assertThat(Server.launch(settings).awaitRefusal())
        .isEqualTo(
            "The master key in ATTESTRY_MASTER_KEY is not the one that this database was sealed with.");
  }

  /** Gives the secret of the webhook that it makes. */
  private static String leaveWorkInTheOutbox(Client other) {
    String nowhere = "http://localhost:" + Server.freePort();
    String secret = other.post("webhooks", "{'url': '%s'}", nowhere).ok().getString("secret");
    other.issue(other.openTemplate());
    other
        .tryIssue(
            other.openTemplate(MockSigner.options(new Stranger().did, nowhere)),
            Client.ODILE,
            json("{'gpa': 4}"))
        .ok();
    return secret;
  }

  private String rotateMasterKey() throws IOException {
    String formerKey =
        settings.containsKey("ATTESTRY_MASTER_KEY")
            ? settings.get("ATTESTRY_MASTER_KEY")
            : Files.readString(Path.of(settings.get("ATTESTRY_DATA_DIR"), "master.key"));
    settings.put("ATTESTRY_MASTER_KEY_PREVIOUS", formerKey);
    settings.put("ATTESTRY_MASTER_KEY", Base64.getEncoder().encodeToString(Ids.randomBytes(32)));
    return formerKey;
  }
}
