package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObjectBuilder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BadInputIT extends OverHttp {
  private static final String TYPES = "credentials/types";

  private Answer postText(String text) {
    return api.send("POST", TYPES, text.getBytes(UTF_8));
  }

  @Test
  void brokenJsonSaysWhere() {
    assertThat(postText("{\n  \"a\": 1,\n  oops\n}").error(400)).contains("line 3");
    assertThat(postText("").error(400)).contains("expected JSON");
    assertThat(postText("[]").error(400)).contains("expected a JSON object");
    assertThat(postText("{\"a\": {\"b\": 1, \"b\": 2}}").invalid()).containsExactly("/a/b");
    assertThat(postText("{\"a\": \"\\ud800\"}").invalid()).containsExactly("/a");
  }

  @Test
  void aWrongContentTypeIsNamed() {
    for (String type :
        List.of(
            "text/plain",
            "application/x-www-form-urlencoded",
            "not a type",
            "multipart/form-data")) {
      assertThat(api.with("Content-Type", type).post(TYPES, Client.OPEN_SCHEMA).error(400))
          .contains("application/json");
    }
    api.with("Content-Type", "application/schema+json; charset=utf-8")
        .with("Accept", "text/html")
        .post(TYPES, Client.OPEN_SCHEMA)
        .ok();
  }

  @Test
  void jsonAsWindowsSavesItIsRead() {
    String text = "\uFEFF" + json(Client.OPEN_SCHEMA.replace("Anything", "Zoë 中 🎓"));
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(
              api.send("POST", TYPES, text.getBytes(charset))
                  .ok()
                  .getJsonObject("typeSchema")
                  .getString("title"))
          .isEqualTo("Zoë 中 🎓");
    }
  }

  @Test
  void aLimitIsNamedWhenItIsPassed() {
    assertThat(postText("{\"a\": \"" + "x".repeat(2 * 1024 * 1024) + "\"}").error(413))
        .contains("2 MiB");
    assertThat(postText("{\"a\":".repeat(100_000)).error(400)).contains("32 levels");
    assertThat(postText("{\"a\": 1e999999999}").invalid()).containsExactly("/a");
  }

  @Test
  void aCredentialTooLargeToVerifyIsNotIssued() {
    JsonObjectBuilder subject = Documents.object();
    IntStream.range(0, 60_000).forEach(index -> subject.add("member" + index, true));
    assertThat(api.tryIssue(api.openTemplate(), Client.ODILE, subject.build()).error(413))
        .contains("2 MiB");
    assertThat(api.get("credentials").items()).isEmpty();
  }

  @Test
  void unknownIdsAndRoutesAreJsonErrors() {
    for (String id :
        List.of(
            UUID.randomUUID().toString(),
            "urn:uuid:nope",
            "%27%20or%201=1",
            "%F0%9F%8E%93",
            "x".repeat(3000))) {
      for (String path :
          List.of(
              "credentials/",
              "credentials/templates/",
              "credentials/types/",
              "credentials/status-lists/",
              "/api/2022-06-09/actions/")) {
        api.get(path + id).error(404);
      }
      api.delete("credentials/" + id).error(404);
    }
    api.get("nothing/here").error(404);
    assertThat(api.delete(TYPES).error(405)).contains("GET");
  }

  @Test
  void badQueryParametersAreNamed() {
    assertThat(
            api.get("credentials?limit=0&cursor=x&status=gone&template=7&recipient=nobody")
                .invalid())
        .containsExactlyInAnyOrder("/limit", "/cursor", "/status", "/template", "/recipient");
    assertThat(api.get("credentials/types?q=a%00b").invalid()).containsExactly("/q");
  }

  @Test
  void clientsMaySpellAPathInSeveralWays() {
    String id = api.issue(api.openTemplate()).getString("id");
    for (String path :
        List.of(
            "/api/unstable/credentials/" + id,
            "/api//v1-alpha1/credentials/" + id + "/",
            "/api//unstable/credentials/" + id.replace(":", "%3A"),
            "/api//unstable/credentials/?limit=1")) {
      assertThat(api.get(path).ok().toString()).contains(id);
    }
  }

  @Test
  @Tag("postgresql")
  void aRefusedRequestLeavesEveryTableAsItWas() {
    String template = api.template("userBasicInfo");
    Client keyed = api.with("Idempotency-Key", "refused");
    String before = TestDatabase.dump(settings());
    keyed.tryIssue(template, "email:new@example.com:polygon", json("{'age': -1}")).error(400);
    keyed.tryTemplate("missing", "").error(400);
    keyed.post(TYPES, "{'type': 7}").error(400);
    keyed.post("keys", "{}").error(400);
    assertThat(TestDatabase.dump(settings())).isEqualTo(before);
  }
}
