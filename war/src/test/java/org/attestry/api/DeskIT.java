package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.net.URI;
import java.net.URLEncoder;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSigner;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.StatusBits;
import org.attestry.harness.Stranger;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class DeskIT extends OverHttp {
  private static final JsonObject MISSPELT = json("{'name': 'Odil Marsh', 'course': 'Pottery'}");
  private static final String RIGHT =
      "{'credential': {'subject': {'name': 'Odile Marsh', 'course': 'Pottery'}}, 'reason': 'a letter was lost'}";

  private JsonObject issue(String template, String email, JsonObject subject) {
    return api.tryIssue(template, "email:" + email, subject).ok();
  }

  private static String path(JsonObject issued) {
    return "credentials/" + issued.getString("id");
  }

  private JsonObject read(JsonObject issued) {
    return api.get(path(issued)).ok();
  }

  private List<String> found(String text) {
    return api.get("credentials?q=" + URLEncoder.encode(text, UTF_8)).items().stream()
        .map(item -> item.getString("id"))
        .toList();
  }

  private Answer open(JsonObject issued) {
    return anyone.get(URI.create(issued.getString("holderUrl")).getPath());
  }

  private Answer send(String template, String query, String csv) {
    return api.with("Content-Type", "text/csv")
        .send(
            "POST", "credentials/templates/" + template + "/batches" + query, csv.getBytes(UTF_8));
  }

  private JsonObject upload(String template, String query, String csv) {
    return send(template, query, csv).ok();
  }

  private void issueAll(String template, String query, String csv) {
    assertThat(
            api.finished("credentials/batches/" + upload(template, query, csv).getString("id"))
                .getInt("failed"))
        .isZero();
  }

  private JsonObject heldBy(String email) {
    return api.get("credentials/" + found(email).get(0))
        .ok()
        .getJsonObject("unencryptedCredential");
  }

  @Test
  void aSuspensionReachesTheVerdictAndTheListUntilItIsLifted() {
    JsonObject issued =
        issue(api.openTemplate("'suspendable': true"), "odile@example.com", MISSPELT);
    JsonObject credential = issued.getJsonObject("credential");
    JsonObject entry =
        Documents.object()
            .add("credentialStatus", credential.getValue("/credentialStatus/1"))
            .build();
    assertThat(StatusBits.revoked(anyone, entry)).isEmpty();

    JsonObject answer =
        api.patch(path(issued), "{'status': 'suspended', 'reason': 'under review'}").ok();
    assertThat(answer.getJsonArray("warnings")).singleElement().asString().contains("Open Badge");
    assertThat(List.of(api.verdict(credential), read(issued).getString("status")))
        .containsExactly("Credential Suspended", "suspended");
    assertThat(StatusBits.revoked(anyone, entry)).containsExactly(StatusBits.indexOf(entry));
    assertThat(api.get("credentials?status=valid").items()).isEmpty();
    assertThat(api.get(path(issued) + "/as/open-badge").error(409)).contains("suspended");

    api.patch(path(issued), "{'status': 'valid'}").ok();
    assertThat(api.verdict(credential)).isEqualTo("valid");
    assertThat(StatusBits.revoked(anyone, entry)).isEmpty();
    api.revoke(credential);
    api.patch(path(issued), "{'status': 'valid'}").error(409);
    assertThat(api.get(path(issued) + "/history").items())
        .extracting(item -> item.getString("change") + item.getString("reason", ""))
        .containsExactly("issued", "suspendedunder review", "reinstated", "revoked");
  }

  @Test
  void aRequestDoesNotFindASuspendedFactAndAFactIsNotCorrectedHere() {
    var shop = new Business(api);
    JsonObject fact =
        shop.issue(Business.item("FirstName", "Odile"), Business.item("LastName", "Marsh")).get(0);
    String path = "credentials/" + fact.getString("credentialId");
    String[] wanted = {"{'type': 'FirstNameCredential'}", "{'type': 'LastNameCredential'}"};
    assertThat(api.patch(path, "{'status': 'suspended'}").ok().getJsonArray("warnings").toString())
        .contains("not suspendable");
    assertThat(shop.values(wanted)).containsOnlyKeys("lastName");
    assertThat(
            shop.verified()
                .patch(
                    "/api/v2/credentials/" + fact.getString("id"),
                    "{'data': {'firstName': 'Odette'}}")
                .status())
        .isEqualTo(409);
    api.patch(path, "{'status': 'valid'}").ok();
    assertThat(shop.values(wanted)).containsOnlyKeys("firstName", "lastName");
    assertThat(api.post(path + "/corrections", "{}").error(409)).contains("fact");
  }

  @Test
  void ofCorrectionsAtOnceOneWinsAndKeepsWhatWasLeftOut() {
    String template = api.openTemplate();
    api.patch("credentials/templates/" + template, "{'validFor': 'P2Y'}").ok();
    JsonObject old = issue(template, "odile@example.com", MISSPELT);
    JsonObject before = old.getJsonObject("credential");
    assertThat(OffsetDateTime.parse(before.getString("validUntil")))
        .isEqualTo(OffsetDateTime.parse(before.getString("validFrom")).plusYears(2));
    api.patch(
            "credentials/templates/" + template,
            "{'validFor': 'P1D', 'metadata': {'name': 'Renamed'}}")
        .ok();
    api.patch(path(old), "{'status': 'suspended'}").ok();

    List<Answer> answers = AtOnce.run(4, any -> api.post(path(old) + "/corrections", RIGHT));
    assertThat(answers).extracting(Answer::status).containsExactlyInAnyOrder(200, 409, 409, 409);
    JsonObject next =
        answers.stream().filter(answer -> answer.status() == 200).findFirst().orElseThrow().ok();
    assertThat(next.get("replaces")).isEqualTo(old.get("credentialId"));
    assertThat(read(old).get("replacedBy")).isEqualTo(next.get("credentialId"));
    assertThat(next.getJsonObject("credential"))
        .containsEntry("validFrom", before.get("validFrom"))
        .containsEntry("validUntil", before.get("validUntil"));
    assertThat(Stream.of(before, next.get("credential")).map(api::verdict))
        .containsExactly("Credential Revoked", "Credential Suspended");
    assertThat(api.rendition(next.getJsonObject("credential"), "eddsa-jcs-2022").toString())
        .doesNotContain("Renamed");
    assertThat(found("odile")).containsExactly(next.getString("id"));

    api.patch("credentials/templates/" + template, "{'archived': true}").ok();
    assertThat(api.post(path(next) + "/corrections", RIGHT).error(409)).contains("archived");
    api.tryIssue(template, Client.ODILE, MISSPELT).error(409);
  }

  @Test
  void anOldLinkFollowsACorrectionUntilTheRecipientOrTheLinkChanges() {
    JsonObject first = issue(api.openTemplate(), "odile@example.com", MISSPELT);
    JsonObject second = api.post(path(first) + "/corrections", RIGHT).ok();
    assertThat(open(first).text()).contains("Odile Marsh").doesNotContain("odile@example.com");

    assertThat(api.post(path(first) + "/links", "{}").error(409)).contains(second.getString("id"));
    JsonObject relinked = api.post(path(second) + "/links", "{}").ok();
    assertThat(Stream.of(first, second, relinked).map(this::open))
        .extracting(Answer::status)
        .containsExactly(404, 404, 200);
    assertThat(read(second).get("holderUrl")).isEqualTo(relinked.get("holderUrl"));
    assertThat(read(first)).doesNotContainKey("holderUrl");
    String token = relinked.getString("holderUrl").replaceAll(".*/", "");
    assertThat(HexFormat.of().formatHex(Base64.getUrlDecoder().decode(token)))
        .doesNotContain(second.getString("id").substring(24));

    JsonObject third =
        api.post(path(second) + "/corrections", "{'recipient': 'email:marsh@example.com'}").ok();
    assertThat(Stream.of(relinked, third).map(this::open))
        .extracting(Answer::status)
        .containsExactly(404, 200);
  }

  @Test
  void aCorrectionThatIsSignedLaterRevokesOnlyWhenItIsPublished() {
    var issuer = new Stranger();
    Function<MockSite.Call, MockSite.Page> honest =
        call -> MockSigner.answer(MockSigner.signature(issuer.key, call.json()));
    try (var site = new MockSite()) {
      JsonObject old =
          issue(
              api.openTemplate(MockSigner.options(issuer.did, site.serve("/sign", honest))),
              "odile@example.com",
              MISSPELT);
      api.outcome(old.getString("id"));
      site.serve("/sign", 401, "no");
      JsonObject failed = api.post(path(old) + "/corrections", RIGHT).ok();
      assertThat(api.outcome(failed.getString("id")).getString("status")).isEqualTo("failed");
      assertThat(read(old).getString("status")).isEqualTo("valid");

      var allowed = new CompletableFuture<Boolean>();
      site.serve("/sign", call -> allowed.thenApply(any -> honest.apply(call)).join());
      JsonObject next = api.post(path(old) + "/corrections", RIGHT).ok();
      assertThat(api.post(path(old) + "/corrections", RIGHT).error(409)).contains("being issued");
      api.post("jobs/" + api.get("jobs").items().get(0).getString("id") + "/retry", "{}")
          .error(409);
      assertThat(read(old))
          .containsEntry("status", Documents.string("valid"))
          .doesNotContainKey("replacedBy");
      allowed.complete(true);
      api.outcome(next.getString("id"));
      assertThat(read(old))
          .containsEntry("status", Documents.string("revoked"))
          .containsEntry("replacedBy", next.get("credentialId"));
    }
  }

  @Test
  void namesAreFoundByTheirWordsAndErasureReachesIndexAndReasons() {
    String template = api.openTemplate();
    JsonObject zoe =
        issue(
            template,
            "zoe.typo@example.com",
            json("{'firstName': 'Zoë', 'lastName': 'Müller-Quisling', 'alias': 'Kestrel'}"));
    String id = zoe.getString("id");
    String other =
        issue(template, "anna@example.com", json("{'name': 'Anna Muller'}")).getString("id");
    assertThat(found("MULLER")).containsExactly(other, id);
    assertThat(
            Stream.of(
                    "quisling zoe",
                    "Müller-Zoë",
                    "ZOE.typo@example.com",
                    "muller zoe.typo@example.com",
                    id)
                .map(this::found))
        .containsOnly(List.of(id));
    assertThat(
            Stream.of("mull", "anna zoe", "anna zoe.typo@example.com", "zoe@", "%")
                .map(this::found))
        .containsOnly(List.of());
    assertThat(root.get("credentials?q=quisling").items()).isEmpty();
    String cursor = api.get("credentials?q=muller&limit=1").ok().getString("nextCursor");
    assertThat(api.get("credentials?q=muller&cursor=" + cursor).items())
        .extracting(item -> item.getString("id"))
        .containsExactly(id);

    api.patch("credentials/templates/" + template, "{'display': {'holderName': '{{alias}}'}}").ok();
    Eventually.holds(() -> found("kestrel").equals(List.of(id)));
    assertThat(found("muller")).isEmpty();

    api.post(
            path(zoe) + "/corrections",
            "{'recipient': 'email:zoe@example.com', 'reason': 'mistyped by Hildegard'}")
        .ok();
    if (TestDatabase.IS_POSTGRES) {
      assertThat(TestDatabase.dump(settings()).toLowerCase(Locale.ROOT))
          .doesNotContain("kestrel", "hildegard");
    }
    new Business(api).verified().delete("/api/userCredentials/zoe@example.com").ok();
    assertThat(found("kestrel")).isEmpty();
    assertThat(api.get(path(zoe) + "/history").text())
        .contains("corrected")
        .doesNotContain("Hildegard");
  }

  @Test
  void aTableCorrectsItsRowsAndTakingTheBatchBackRevokesTheirCorrectionsToo() {
    String template = api.openTemplate();
    String batch =
        "credentials/batches/"
            + upload(
                    template,
                    "",
                    "email,name,course\na@example.com,Ann Oak,Pottery\nb@example.com,Bo Elm,Pottery\n")
                .getString("id");
    api.finished(batch);
    String ann = found("ann").get(0);
    String table =
        "credentialId,name,email\n%s,Anne Oak,\n%s,,bo@example.com\n%s,Twice,\nnone,X,\n"
            .formatted(ann, found("bo").get(0), ann);
    String corrections =
        "credentials/batches/" + upload(template, "?correct=true", table).getString("id");
    assertThat(api.finished(corrections)).containsAllEntriesOf(json("{'issued': 2, 'failed': 2}"));
    assertThat(api.get(corrections + "/results.csv").text())
        .contains("corrected already", "has no credential");
    assertThat(api.get("credentials/" + found("anne a@example.com").get(0)).text())
        .contains("Pottery");
    assertThat(found("elm bo@example.com")).hasSize(1);

    assertThat(api.outcome(api.delete(batch).ok().getString("actionId")).getString("status"))
        .isEqualTo("succeeded");
    assertThat(api.get("credentials?status=revoked").items()).hasSize(4);
  }

  @Test
  void aTableFollowsTheTemplatesPeriodUnlessItSaysNeverAndAnArchivedTemplateTakesNone() {
    String template = api.template("courseCompletionExample");
    api.patch("credentials/templates/" + template, "{'validFor': 'P1Y'}").ok();
    issueAll(
        template,
        "",
        "email,course,grade,expiresAt\na@example.com,Pottery,A,\nb@example.com,Pottery,B,never\n");
    assertThat(heldBy("a@example.com")).containsKey("validUntil");
    assertThat(heldBy("b@example.com")).doesNotContainKey("validUntil");

    String table =
        "credentialId,grade,expiresAt\n%s,,never\n%s,A,\n"
            .formatted(found("a@example.com").get(0), found("b@example.com").get(0));
    issueAll(template, "?correct=true", table);
    assertThat(List.of(heldBy("a@example.com"), heldBy("b@example.com")))
        .allSatisfy(
            credential -> {
              assertThat(credential).doesNotContainKey("validUntil");
              assertThat(credential.getJsonObject("credentialSubject"))
                  .containsAllEntriesOf(json("{'course': 'Pottery', 'grade': 'A'}"));
            });

    api.patch("credentials/templates/" + template, "{'archived': true}").ok();
    assertThat(Stream.of("", "?dryRun=true", "?correct=true"))
        .allSatisfy(
            query -> assertThat(send(template, query, table).error(409)).contains("archived"));
  }

  @Test
  void theSubjectIsRequiredWhereNoBodyIsKeptAndAWebhookHearsOfEachStep() {
    try (var site = new MockSite()) {
      var heard = new ConcurrentLinkedQueue<JsonObject>();
      String url =
          site.serve(
              "/hook",
              call -> {
                heard.add(call.json());
                return MockSigner.answer("thanks");
              });
      api.post(
              "webhooks",
              "{'url': '%s', 'events': ['credential.creation.succeeded', 'credential.revoked', 'credential.suspended', 'credential.reinstated']}",
              url)
          .ok();
      JsonObject old =
          issue(
              api.openTemplate(
                  "'storage': 'delegated', 'delegatedStorageEndpoint': 'https://example.org/kept'"),
              "odile@example.com",
              MISSPELT);
      Eventually.holds(() -> api.get("jobs?status=pending").items().isEmpty());
      assertThat(
              api.post(path(old) + "/corrections", "{'recipient': 'email:marsh@example.com'}")
                  .invalid())
          .containsExactly("/credential/subject");

      String template = api.get("credentials").items().get(0).getString("templateId");
      assertThat(
              upload(
                      template,
                      "?correct=true&dryRun=true",
                      "credentialId,name\n" + old.getString("id") + ",Odile Marsh\n")
                  .get("errors")
                  .toString())
          .contains("would be lost");

      api.patch(path(old), "{'status': 'suspended', 'reason': 'ask Hildegard'}").ok();
      api.patch(path(old), "{'status': 'valid'}").ok();
      JsonObject next = api.post(path(old) + "/corrections", RIGHT).ok();
      Eventually.holds(() -> heard.size() == 5);
      assertThat(heard)
          .extracting(message -> message.getString("type").replace("credential.", ""))
          .containsExactlyInAnyOrder(
              "creation.succeeded", "suspended", "reinstated", "revoked", "creation.succeeded");
      assertThat(heard.toString())
          .contains("\"replacedBy\":" + next.get("credentialId"))
          .doesNotContain("Hildegard");
      assertThat(found("odile marsh")).containsExactly(next.getString("id"));
    }
  }

  @Test
  void aBatchThatIsTakenBackWhileItRunsLeavesNothingValid() {
    String batch = api.startBatch(600);
    api.outcome(api.delete(batch).ok().getString("actionId"));
    JsonObject tally = api.finished(batch);
    assertThat(tally.getInt("issued") + tally.getInt("failed")).isEqualTo(600);
    assertThat(api.get("credentials?status=valid").items()).isEmpty();
  }
}
