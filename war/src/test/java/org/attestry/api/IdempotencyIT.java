package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class IdempotencyIT extends OverHttp {
  @Test
  void aRepeatGivesTheFirstAnswerAndAnotherBodyIsRefused() {
    String template = api.openTemplate();
    Client keyed = api.with("Idempotency-Key", "order-1");
    Answer first = keyed.tryIssue(template, Client.ODILE, json("{'a': 1, 'b': 2}"));
    assertThat(keyed.tryIssue(template, Client.ODILE, json("{'b': 2, 'a': 1}")).text())
        .isEqualTo(first.text());
    keyed.tryIssue(template, Client.ODILE, json("{'a': 2}")).error(422);
    keyed.tryIssue(api.openTemplate(), Client.ODILE, json("{'a': 1, 'b': 2}")).error(422);
    assertThat(api.get("credentials").items()).hasSize(1);
  }

  @Test
  void simultaneousRepeatsMakeOneCredential() {
    String template = api.openTemplate();
    List<Answer> answers =
        AtOnce.run(
            30,
            index ->
                api.with("Idempotency-Key", "race").tryIssue(template, Client.ODILE, json("{}")));
    assertThat(answers).extracting(Answer::status).contains(200).isSubsetOf(200, 409);
    assertThat(
            answers.stream().filter(answer -> answer.status() == 200).map(Answer::text).distinct())
        .hasSize(1);
    assertThat(api.get("credentials").items()).hasSize(1);
  }

  @Test
  void aRepeatWhileTheFirstIsRunningIsAConflict() {
    var release = new CompletableFuture<MockSite.Page>();
    try (var site = new MockSite()) {
      String url = site.serve("/slow", call -> release.join());
      Supplier<Answer> request =
          () -> api.with("Idempotency-Key", "slow").post("credentials/types", "{'$id': '%s'}", url);
      CompletableFuture<Answer> first = CompletableFuture.supplyAsync(request);
      Eventually.holds(() -> !site.calls().isEmpty());
      assertThat(request.get().error(409)).contains("still running");
      release.complete(new MockSite.Page(200, json(Client.OPEN_SCHEMA).toString()));
      assertThat(first.join().ok()).isEqualTo(request.get().ok());
    }
  }

  @Test
  void aRefusedRequestUsesUpNoKeyAndProjectsDoNotShareKeys() {
    Client keyed = api.with("Idempotency-Key", "k");
    keyed.tryTemplate("missing", "").error(400);
    JsonObject template = keyed.tryTemplate("userBasicInfo", "").ok();
    assertThat(keyed.tryTemplate("userBasicInfo", "").ok()).isEqualTo(template);
    assertThat(root.newProject().with("Idempotency-Key", "k").tryTemplate("userBasicInfo", "").ok())
        .isNotEqualTo(template);
    assertThat(
            api.with("Idempotency-Key", "k".repeat(256)).tryTemplate("userBasicInfo", "").invalid())
        .containsExactly("/Idempotency-Key");
  }
}
