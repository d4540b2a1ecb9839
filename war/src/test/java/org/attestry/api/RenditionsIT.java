package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RenditionsIT extends OverHttp {
  private static final List<String> FORMATS =
      List.of(
          "eddsa-rdfc-2022",
          "eddsa-jcs-2022",
          "ecdsa-rdfc-2019",
          "ecdsa-jcs-2019",
          "ecdsa-sd-2023",
          "jwt",
          "sd-jwt",
          "open-badge",
          "open-badge.svg");

  @AutoClose private final MockSite site = new MockSite();

  private Answer tryAs(JsonObject credential, String format) {
    return api.get("credentials/" + credential.getString("id") + "/as/" + format);
  }

  @Test
  void oneRevocationReachesEveryFormat() {
    JsonObject credential =
        api.issue(
            api.openTemplate(),
            json("{'course': 'Pottery', 'marks': [3, 1, 3], 'first name': null}"));
    List<JsonValue> all =
        FORMATS.stream().map(format -> api.rendition(credential, format)).toList();
    for (JsonValue rendition : all) {
      JsonObject verdict = api.verify(rendition);
      assertThat(verdict)
          .containsAllEntriesOf(json("{'isValid': true, 'issuedHere': true, 'trusted': true}"));
      assertThat(verdict.getJsonObject("claims"))
          .containsAllEntriesOf(
              json("{'course': 'Pottery', 'marks': [3, 1, 3], 'first name': null}"));
    }
    api.revoke(credential);
    assertThat(all).extracting(api::verdict).containsOnly("Credential Revoked");
    assertThat(tryAs(credential, "jwt").error(409)).contains("revoked");
  }

  @Test
  void onlyItsProjectsServerKeysGetOne() {
    JsonObject credential = api.issue(api.openTemplate("'storage': 'crossmint'"));
    String path = "credentials/" + credential.getString("id") + "/as/jwt";
    root.newProject().get(path).error(404);
    api.newKey(true, "credentials.read").get(path).error(403);
    assertThat(tryAs(credential, "docx").invalid()).containsExactly("/format");
    assertThat(api.get(path).headers().firstValue("Content-Type")).contains("application/vc+jwt");
    assertThat(root.newProject().verify(api.rendition(credential, "jwt")))
        .containsAllEntriesOf(json("{'isValid': true, 'issuedHere': true, 'trusted': false}"));
  }

  @Test
  void aClaimThatRdfCannotHoldIsNamed() {
    JsonObject credential = api.issue(api.openTemplate(), json("{'@type': 'Pupil'}"));
    assertThat(tryAs(credential, "eddsa-rdfc-2022").error(409)).contains("@type", "jcs");
    assertThat(api.verdict(api.rendition(credential, "eddsa-jcs-2022"))).isEqualTo("valid");
  }

  @Test
  void aContextThatSwapsTwoNamesIsRefused() {
    JsonObject credential = api.issue(api.openTemplate(), json("{'won': '1', 'lost': '9'}"));
    for (String format : List.of("eddsa-rdfc-2022", "open-badge")) {
      JsonObject honest = api.rendition(credential, format).asJsonObject();
      JsonObject swapped =
          Documents.with(
              honest,
              "/@context/-",
              json(
                  "{'won': '%1$s#lost', 'lost': '%1$s#won'}",
                  "https://www.w3.org/ns/credentials/undefined-term"));
      swapped = Documents.with(swapped, "/credentialSubject/won", Documents.string("9"));
      swapped = Documents.with(swapped, "/credentialSubject/lost", Documents.string("1"));
      assertThat(api.verify(swapped).getString("error"))
          .startsWith("Invalid Proof")
          .contains("@context");
    }
  }

  @Test
  void aTemplateThatKeepsClaimsFromUsHasNoneUnlessItSaysSo() {
    String template = api.openTemplate("'encryption': 'crossmint-recoverable'");
    JsonObject credential = api.tryIssue(template, Client.ODILE, json("{}")).ok();
    String path = "credentials/" + credential.getString("id") + "/as/jwt";
    assertThat(api.get(path).error(409)).contains("encryption", "renditions");
    assertThat(
            api.patch("credentials/templates/" + template, "{'renditions': true}")
                .ok()
                .getValue("/credentials/renditions"))
        .isEqualTo(JsonValue.TRUE);
    assertThat(api.get(path).status()).isEqualTo(200);
    assertThat(tryAs(api.issue(api.openTemplate("'renditions': false")), "jwt").error(409))
        .contains("switched off");

    api.post(
            "webhooks",
            "{'url': '%s', 'events': ['credential.creation.succeeded']}",
            site.serve("/hook", 200, ""))
        .ok();
    String elsewhere =
        "'storage': 'delegated', 'delegatedStorageEndpoint': 'https://vault.example'";
    assertThat(
            api.tryTemplate("courseCompletionExample", elsewhere + ", 'renditions': true")
                .invalid())
        .containsExactly("/credentials/renditions");
    assertThat(
            api.patch(
                    "credentials/templates/" + api.openTemplate(elsewhere), "{'renditions': true}")
                .error(409))
        .contains("delegated storage");
  }

  @Test
  void otherClaimsUnderARecordsIdAreNoRenditionOfIt() {
    JsonObject honest =
        api.rendition(api.issue(api.openTemplate()), "eddsa-jcs-2022").asJsonObject();
    JsonObject other =
        Documents.with(
            Documents.object(honest).remove("proof").build(),
            "/credentialSubject/course",
            Documents.string("Law"));
    JsonObject signed =
        api.post(
                "/api/vc/credentials/issue",
                "{'credential': %s, 'options': {'cryptosuite': 'eddsa-jcs-2022'}}",
                other)
            .created();
    assertThat(api.verify(signed.get("verifiableCredential")))
        .containsAllEntriesOf(json("{'isValid': true, 'issuedHere': false, 'trusted': true}"));
  }

  @Test
  void aStatusListChangesOnlyWithItsBits() {
    JsonObject credential = api.issue(api.openTemplate());
    String list =
        Documents.findText(credential, "credentialStatus", "statusListCredential").orElseThrow();
    Map<String, String> tags = new HashMap<>();
    for (String url :
        List.of(
            list,
            list + "/eddsa-rdfc-2022",
            list + "/ecdsa-sd-2023",
            list + "/jwt",
            list + "/sd-jwt")) {
      Answer first = anyone.get(url);
      tags.put(url, first.headers().firstValue("ETag").orElseThrow());
      assertThat(first.headers().firstValue("Access-Control-Allow-Origin")).contains("*");
      assertThat(anyone.get(url).text()).isEqualTo(first.text());
      assertThat(anyone.with("If-None-Match", tags.get(url)).get(url).status()).isEqualTo(304);
    }
    api.revoke(credential);
    tags.forEach(
        (url, tag) ->
            assertThat(anyone.with("If-None-Match", tag).get(url).status()).isEqualTo(200));
    anyone.get(list + "/open-badge").error(404);
  }

  @Test
  void anSdJwtsTypeAndIssuerAreDescribedWhereItSays() {
    String token =
        api.get(
                "credentials/"
                    + api.issue(
                            api.template("courseCompletionExample"),
                            json("{'course': 'Pottery', 'grade': 'A'}"))
                        .getString("id")
                    + "/as/sd-jwt")
            .text();
    JsonObject payload = Documents.parse(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]));
    assertThat(anyone.get(payload.getString("vct")).ok().getValue("/claims/0/path"))
        .hasToString("[\"course\"]");
    String issuer = payload.getString("iss");
    for (String url :
        List.of(
            issuer.replace("/projects", "/.well-known/jwt-vc-issuer/projects"),
            issuer + "/.well-known/jwt-vc-issuer")) {
      assertThat(anyone.get(url).ok().getString("issuer")).isEqualTo(issuer);
    }
    assertThat(anyone.get("/.well-known/jwt-vc-issuer/projects/" + UUID.randomUUID()).status())
        .isEqualTo(404);
  }
}
