package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Set;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ImportIT extends OverHttp {
  private final MockSite site = new MockSite();

  @AfterEach
  void closeSite() {
    site.close();
  }

  private Answer importUrl(String url) {
    return api.post("credentials/types", "{'$id': '%s'}", url);
  }

  @Test
  void aSchemaIsFetchedOnceWithItsReferencesAndKeptAsItIs() {
    JsonObject schema =
        json(
            "{'title': 'Aged', 'properties': {'credentialSubject': {'$ref': 'parts.json#/$defs/subject'}}}");
    site.serve(
        "/parts.json",
        200,
        json("{'$defs': {'subject': {'properties': {'age': {'type': 'integer'}}}}}"));
    String url = site.serve("/moved", 302, site.serve("/schema.json", 200, "\uFEFF" + schema));
    JsonObject type = importUrl(url).ok();
    assertThat(type.get("typeSchema")).isEqualTo(schema);
    String template = api.template(type.getString("id"));
    JsonObject credential = api.issue(template, json("{'age': 3}"));
    assertThat(credential.get("credentialSubject")).isEqualTo(json("{'age': 3}"));
    assertThat(api.verdict(credential)).isEqualTo("valid");
    assertThat(api.tryIssue(template, Client.ODILE, json("{'age': 'x'}")).invalid())
        .containsExactly("/credential/subject/age");
    assertThat(site.calls())
        .extracting(MockSite.Call::path)
        .containsExactly("/moved", "/schema.json", "/parts.json");
  }

  @Test
  void aForbiddenAddressIsNeverCalled() {
    String forbidden = MockSite.forbidden(site.serve("/secret", 200, json(Client.OPEN_SCHEMA)));
    assertThat(importUrl(forbidden).error(400)).contains("ATTESTRY_OUTBOUND_ALLOW");
    assertThat(
            api.post(
                    "credentials/types",
                    "{'properties': {'credentialSubject': {'$ref': '%s'}}}",
                    forbidden)
                .invalid())
        .containsExactly("/properties/credentialSubject/$ref");
    assertThat(site.calls()).isEmpty();
    assertThat(importUrl(site.serve("/hop", 307, forbidden)).error(400))
        .contains("ATTESTRY_OUTBOUND_ALLOW");
    assertThat(site.calls()).extracting(MockSite.Call::path).containsExactly("/hop");
  }

  @Test
  void aFetchThatGivesNoSchemaSaysWhy() {
    assertThat(importUrl(site.serve("/gone", 404, "")).error(400)).contains("answered 404");
    assertThat(importUrl(site.serve("/page", 200, "<html>")).error(400)).contains("not valid JSON");
    assertThat(importUrl(site.serve("/loop", 302, "/loop")).error(400))
        .contains("redirects more than");
    assertThat(importUrl(site.serve("/big", 200, " ".repeat(3 << 20))).error(400))
        .contains("2 MiB");
    assertThat(api.get("credentials/types").items()).isEmpty();
  }

  @Test
  void everyRealSchemaImportsAndJudgesSubjectsAsAjvDoes() {
    List<JsonObject> rows = Shared.lines("corpus/subjects.jsonl");
    assertThat(rows).hasSize(103);
    for (JsonObject row : rows) {
      String name = row.getString("schema");
      String url = site.serve("/" + name.hashCode(), 200, Shared.text("corpus/" + name));
      String template = api.template(importUrl(url).ok().getString("id"));
      for (JsonValue subject : row.getJsonArray("valid")) {
        assertThat(api.verdict(api.issue(template, withoutId(subject))))
            .as(name)
            .isEqualTo("valid");
      }
      for (int index = 0; index < row.getJsonArray("invalid").size(); index++) {
        String why = row.getJsonArray("invalidWhy").getString(index);
        if (!why.matches(".* at /(id| \\(id\\))")) {
          assertThat(
                  api.tryIssue(
                          template, Client.ODILE, withoutId(row.getJsonArray("invalid").get(index)))
                      .invalid())
              .as("%s: %s", name, why)
              .isNotEmpty()
              .allMatch(path -> path.startsWith("/credential/subject"));
        }
      }
    }
  }

  /**
   * A case succeeds if its schema imports, and the credential is then checked against it and
   * passes.
   */
  @Test
  void theW3cCasesHoldButForThoseThatDemandAnIdAndAKnownDraft() {
    String folder = "corpus/w3c-vc-json-schema/";
    List<JsonObject> cases =
        Shared.objects(folder + "expected.json").stream()
            .filter(example -> example.getString("format").equals("JsonSchema"))
            .filter(example -> !Set.of(9, 12, 15).contains(example.getInt("number")))
            .toList();
    assertThat(cases).hasSize(27);
    for (JsonObject example : cases) {
      Client project = root.newProject();
      project.post("credentials/types", Shared.read(folder + example.getString("schema")));
      JsonObject verdict = project.verify(Shared.read(folder + example.getString("credential")));
      assertThat(verdict.getJsonObject("checks").getString("schema").equals("passed"))
          .as("%s", example)
          .isEqualTo(example.getString("expected").equals("success"));
    }
  }

  private static JsonObject withoutId(JsonValue subject) {
    return Documents.object(subject.asJsonObject()).remove("id").build();
  }
}
