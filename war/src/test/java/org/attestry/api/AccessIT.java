package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class AccessIT extends OverHttp {
  @Test
  void aCallNeedsAKnownKey() {
    assertThat(anyone.get("credentials").error(401)).contains("X-API-KEY");
    assertThat(api.withKey("sk_production_unknown").get("credentials").error(401))
        .contains("unknown");
  }

  @Test
  void aRouteNamesTheScopeThatIsMissing() {
    String template = api.openTemplate();
    Client reader = api.newKey(false, "credentials.read");
    assertThat(reader.tryIssue(template, Client.ODILE, json("{}")).error(403))
        .contains("credentials.create");
    assertThat(reader.tryTemplate("userBasicInfo", "").error(403))
        .contains("credentials:template.create");
    assertThat(reader.get("keys").error(403)).contains("project.admin");
    assertThat(api.post("projects", "{'name': 'n'}").error(403)).contains("projects.create");
  }

  @Test
  void aKeyIsShownOnceInTheFormThatTheSdkAccepts() {
    JsonObject made =
        api.post("keys", "{'name': 'CI', 'scopes': ['credentials:templates.create']}").ok();
    assertThat(made.getString("apiKey")).matches("sk_production_[1-9A-HJ-NP-Za-km-z]{44}");
    assertThat(made.get("scopes")).hasToString("[\"credentials:template.create\"]");
    assertThat(api.get("keys").text()).contains("\"CI\"").doesNotContain("sk_production_");
    assertThat(api.newKey(true, "credentials.read").key()).startsWith("ck_production_");
  }

  @Test
  void aKeyGrantsAndRemovesOnlyWhatItHolds() {
    Client admin = api.newKey(false, "project.admin");
    assertThat(admin.post("keys", "{'name': 'k', 'scopes': ['credentials.read']}").error(403))
        .contains("credentials.read");
    admin.delete("keys/" + api.get("keys").items().get(1).getString("id")).error(403);
  }

  @Test
  void aWeakerKeyCannotReplayAStrongerOnesAnswer() {
    String body = "{'name': 'k', 'scopes': ['credentials.create']}";
    api.with("Idempotency-Key", "same").post("keys", body).ok();
    api.newKey(false, "project.admin")
        .with("Idempotency-Key", "same")
        .post("keys", body)
        .error(403);
  }

  @Test
  void aDeletedKeyStopsAtOnce() {
    JsonObject made = api.post("keys", "{'name': 'k', 'scopes': ['credentials.read']}").ok();
    Client doomed = api.withKey(made.getString("apiKey"));
    doomed.get("credentials").ok();
    root.delete("keys/" + made.getString("id")).error(404);
    api.delete("keys/" + made.getString("id")).ok();
    doomed.get("credentials").error(401);
    api.delete("keys/" + made.getString("id")).error(404);
  }

  @Test
  void aBadKeyRequestNamesEachField() {
    assertThat(
            api.post("keys", "{'name': ' ', 'scopes': ['credentials.read', 'root'], 'browser': 1}")
                .invalid())
        .containsExactly("/name", "/scopes/1", "/browser");
    assertThat(api.post("keys", "{'name': 'k', 'scopes': []}").invalid())
        .containsExactly("/scopes");
  }

  @Test
  void oneProjectNeverSeesAnothersPrivateData() {
    String template = api.openTemplate();
    JsonObject credential = api.issue(template);
    String id = credential.getString("id");
    String uuid = id.substring("urn:uuid:".length());
    Client other = root.newProject();
    for (String path :
        List.of(
            "credentials/" + id,
            "credentials/templates/" + template,
            "credentials/templates/" + template + "/nfts/" + uuid + "/credentials",
            "/api/2022-06-09/actions/" + uuid,
            "/api/2022-06-09/actions/" + template)) {
      api.get(path).ok();
      other.get(path).error(404);
    }
    other.tryIssue(template, Client.ODILE, json("{}")).error(404);
    other.delete("credentials/" + id).error(404);
    for (String list :
        List.of(
            "credentials",
            "credentials?template=" + template,
            "credentials/templates",
            "credentials/types")) {
      assertThat(other.get(list).items()).isEmpty();
    }
    assertThat(api.verdict(credential)).isEqualTo("valid");
  }

  @Test
  void sharedStorageIsReadableByAnyKeyButRevocableOnlyByItsIssuer() {
    String id = api.issue(api.openTemplate("'storage': 'crossmint'")).getString("id");
    Client other = root.newProject();
    assertThat(other.get("credentials/" + id).ok()).containsKey("unencryptedCredential");
    other.newKey(true, "credentials.read").get("credentials/" + id).ok();
    anyone.get("credentials/" + id).error(401);
    other.delete("credentials/" + id).error(404);
  }

  @Test
  void aBrowserKeyReachesOnlyWhatIsSafeInPublic() {
    String template = api.openTemplate();
    JsonObject credential = api.issue(template);
    Client browser = api.newKey(true, "credentials.read", "credentials.create", "project.admin");
    assertThat(browser.verdict(credential)).isEqualTo("valid");
    browser.get("credentials/types").ok();
    browser.get("credentials/" + credential.getString("id")).error(404);
    browser.tryIssue(template, Client.ODILE, json("{}")).error(403);
    for (String path : List.of("credentials", "credentials/templates", "keys", "project")) {
      assertThat(browser.get(path).error(403)).contains("server key");
    }
  }

  @Test
  void pagesOnOtherOriginsMayCall() {
    Answer preflight = anyone.send("OPTIONS", "credentials/verify", new byte[0]);
    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Headers").orElseThrow())
        .contains("X-API-KEY");
    assertThat(anyone.get("credentials").headers().firstValue("Access-Control-Allow-Origin"))
        .contains("*");
  }

  @Test
  void keylessCallsAreLimitedPerClientAndKeyedOnesAreNot() {
    Answer limited =
        Stream.generate(() -> anyone.get("credentials"))
            .limit(5000)
            .filter(answer -> answer.status() != 401)
            .findFirst()
            .orElseThrow();
    assertThat(limited.error(429)).contains("20 a second");
    assertThat(limited.headers().firstValue("Retry-After")).contains("1");
    api.get("credentials").ok();
    new Client(api.base(), null).get("credentials").error(401);
  }

  @Test
  void aProjectCanBeRenamed() {
    assertThat(api.patch("project", "{'name': 'Zoë 中 🎓'}").ok().getString("name"))
        .isEqualTo("Zoë 中 🎓");
    assertThat(api.get("project").ok().getString("name")).isEqualTo("Zoë 中 🎓");
    assertThat(api.patch("project", "{'name': 'a\\u0000b', 'nmae': 1}").invalid())
        .containsExactlyInAnyOrder("/name", "/nmae");
  }
}
