package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.StatusBits;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KeyRotationIT extends OverHttp {
  @AutoClose private final MockSite site = new MockSite();

  @Test
  void oldCredentialsVerifyUntilTheirKeyIsMarkedCompromised() {
    api.post(
            "webhooks",
            "{'url': '%s', 'events': ['credential.revoked']}",
            site.serve("/hook", 200, ""))
        .ok();
    List<String> templates = List.of(api.openTemplate(), api.openTemplate("'issuer': 'did:web'"));
    String old = api.get("project").ok().getString("address");
    List<JsonObject> before = templates.stream().map(api::issue).toList();
    String fresh = api.post("project/signing-keys", "{}").ok().getString("address");
    List<JsonObject> after = templates.stream().map(api::issue).toList();
    assertThat(after.get(0).getJsonObject("issuer").getString("id")).endsWith(fresh);
    assertThat(after.get(1).get("issuer")).isEqualTo(before.get(1).get("issuer"));
    assertThat(Stream.concat(before.stream(), after.stream()).map(api::verdict))
        .containsOnly("valid");
    String document = "/projects/" + api.get("project").ok().getString("id") + "/did.json";
    assertThat(anyone.get(document).ok().get("id"))
        .isEqualTo(after.get(1).getJsonObject("issuer").get("id"));
    assertThat(anyone.get(document).text()).contains(old, fresh);

    root.patch("project/signing-keys/" + old, "{'status': 'compromised'}").error(404);
    api.patch("project/signing-keys/" + old, "{'status': 'compromised'}").ok();
    assertThat(before.stream().map(api::verdict)).containsOnly("Credential Revoked");
    assertThat(after.stream().map(api::verdict)).containsOnly("valid");
    assertThat(anyone.get(document).text()).doesNotContain(old);
    for (JsonObject credential : before) {
      assertThat(StatusBits.revoked(api, credential))
          .containsExactly(StatusBits.indexOf(credential));
      assertThat(api.verdict(anyone.get(StatusBits.listOf(credential)).ok())).isEqualTo("valid");
    }
    Eventually.holds(() -> site.calls().size() == 2);
  }

  @Test
  void markingTheActiveKeyReplacesItAndCannotBeUndone() {
    String path = "project/signing-keys/" + api.get("project").ok().getString("address");
    api.patch(path, "{'status': 'compromised'}").ok();
    assertThat(api.patch(path, "{'status': 'active'}").invalid()).containsExactly("/status");
    assertThat(api.get("project/signing-keys").items())
        .extracting(key -> key.getString("status"))
        .containsExactly("active", "compromised");
    assertThat(api.verdict(api.issue(api.openTemplate()))).isEqualTo("valid");
  }

  @Test
  void onlyProjectsHaveADocument() {
    assertThat(anyone.get("/.well-known/did.json").ok().getString("id"))
        .isEqualTo("did:web:127.0.0.1%3A" + URI.create(api.base()).getPort());
    assertThat(
            Stream.of(
                    "/projects",
                    "/projects/x/did.json",
                    "/projects/" + UUID.randomUUID() + "/did.json")
                .map(path -> anyone.get(path).status()))
        .containsOnly(404);
  }
}
