package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.OpenSocket;
import org.attestry.harness.Server;
import org.attestry.harness.StatusBits;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two servers on one machine and one database, started for the first time together. */
@Tag("postgresql")
class TwoNodesIT {
  private static Server first;
  private static Server second;

  private final Client a = first.client().newProject();
  private final Client b = a.at(second.url());

  @BeforeAll
  static void start() {
    Map<String, String> installation = TestDatabase.fresh();
    first = Server.launch(Server.settings(Server.freePort(), installation));
    second = Server.launch(Server.settings(Server.freePort(), installation));
    first.awaitReady();
    second.awaitReady();
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @Test
  void onlyOneOfThemDoesTheFirstStart() {
    assertThat(first.output() + second.output()).containsOnlyOnce("Issue your first credential");
    assertThat(second.client().get("credentials/templates").items()).hasSize(1);
  }

  @Test
  void aRevokedCredentialFailsOnEveryNodeAtOnce() {
    JsonObject credential = a.issue(a.openTemplate());
    assertThat(b.verdict(credential)).isEqualTo("valid");
    assertThat(StatusBits.revoked(b, credential)).isEmpty();
    b.get("credentials/" + credential.getString("id")).ok();
    a.revoke(credential);
    assertThat(b.verdict(credential)).isEqualTo("Credential Revoked");
    assertThat(b.get("credentials/" + credential.getString("id")).ok().getString("status"))
        .isEqualTo("revoked");
    assertThat(StatusBits.revoked(b, credential)).containsExactly(StatusBits.indexOf(credential));
  }

  @Test
  void nodesShareWalletsButNeverAStatusSlot() {
    String template = a.openTemplate();
    List<JsonObject> credentials =
        AtOnce.run(200, index -> (index % 2 == 0 ? a : b).issue(template));
    assertThat(credentials).extracting(StatusBits::slotOf).doesNotHaveDuplicates();
    assertThat(
            credentials.stream().map(credential -> credential.get("credentialSubject")).distinct())
        .hasSize(1);
  }

  @Test
  void oneIdempotencyKeyMakesOneCredentialAcrossNodes() {
    String template = a.openTemplate();
    for (int round = 0; round < 10; round++) {
      String key = "round-" + round;
      List<Answer> answers =
          AtOnce.run(
              2,
              index ->
                  (index == 0 ? a : b)
                      .with("Idempotency-Key", key)
                      .tryIssue(template, Client.ODILE, json("{}")));
      assertThat(answers.get(0).ok()).isEqualTo(answers.get(1).ok());
    }
    assertThat(a.get("credentials").items()).hasSize(10);
  }

  @Test
  void bothNodesTogetherAllowThreeWrongInputsAndThreeWrongCodes() {
    List<Business> nodes = List.of(new Business(a), new Business(b));
    nodes.get(0).issue(Business.item("Ssn", "000456789"));
    assertThat(
            AtOnce.run(
                20, index -> nodes.get(index % 2).ask("'ssn4': '" + (1000 + index) + "'").code()))
        .filteredOn("OCE012"::equals)
        .hasSize(3);
    String flow =
        nodes
            .get(0)
            .set("{'oneClick': {'flow': 'semi-hosted'}}")
            .ask("")
            .created()
            .getString("uuid");
    assertThat(
            AtOnce.run(
                20,
                index ->
                    nodes.get(index % 2).verified().get("/api/1-click/" + flow + "?code=x").code()))
        .filteredOn("OCE008"::equals)
        .hasSize(3);
  }

  @Test
  void aNodeAnswersByThePolicyAsItIsNowAndNotAsItLastSawIt() {
    String title = "{'type': 'TitleCredential'}";
    var partner = new Business(first.client().newProject());
    Business here = new Business(a);
    Business there = new Business(b);
    partner.set("{'sharesWith': [{'project': '%s', 'consent': false}]}", here.id());
    partner.issue(Business.item("Title", "Potter"));
    here.issue(Business.item("City", "Eastwick"));
    assertThat(there.values(title)).isEmpty();

    here.set("{'trusts': ['%s']}", partner.id());
    assertThat(there.values(title)).isEqualTo(json("{'title': 'Potter'}"));
    here.set("{'trusts': []}");
    assertThat(there.values(title)).isEmpty();
    here.set("{'oneClick': {'flow': 'semi-hosted'}}");
    assertThat(there.ask("").created()).containsKey("code").doesNotContainKey("identity");
  }

  @Test
  void eachJobRunsOnOneNode() {
    try (var site = new MockSite()) {
      a.post("webhooks", "{'url': '%s'}", site.serve("/hook", 200, "")).ok();
      String template = a.openTemplate();
      AtOnce.run(100, index -> (index % 2 == 0 ? a : b).issue(template));
      Eventually.holds(() -> a.get("jobs?status=pending").items().isEmpty());
      assertThat(site.calls()).extracting(MockSite.Call::body).hasSize(100).doesNotHaveDuplicates();
    }
  }

  @Test
  void bothNodesTogetherRemindOfAnExpiryOnce() {
    try (var site = new MockSite()) {
      a.post(
              "webhooks",
              "{'url': '%s', 'events': ['credential.expiring']}",
              site.serve("/hook", 200, ""))
          .ok();
      String template = a.openTemplate("'validFor': 'P10D'");
      AtOnce.run(20, index -> a.issue(template));
      AtOnce.run(
          4,
          index ->
              (index % 2 == 0 ? a : b)
                  .patch("credentials/templates/" + template, "{'remindDays': %s}", 20 + index)
                  .ok());
      Eventually.holds(() -> a.get("jobs?status=pending").items().isEmpty());
      assertThat(site.calls())
          .extracting(call -> call.json().get("data"))
          .hasSize(20)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aDeletedKeyStopsOnTheOtherNode() {
    Client doomed = b.newKey(false, "credentials.read");
    doomed.get("credentials").ok();
    a.delete("keys/" + a.get("keys").items().get(0).getString("id")).ok();
    assertThat(
            Eventually.gives(() -> doomed.get("credentials"), answer -> answer.status() != 200)
                .status())
        .isEqualTo(401);
  }

  @Test
  void eachListensOnItsOwnPortAndOnNothingElse() throws IOException {
    for (Server server : List.of(first, second)) {
      assertThat(
              OpenSocket.of(server.pid()).stream()
                  .filter(OpenSocket::listens)
                  .map(OpenSocket::local))
          .singleElement()
          .asString()
          .endsWith("0100007F:%04X".formatted(URI.create(server.url()).getPort()));
    }
  }
}
