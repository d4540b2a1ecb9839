package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSigner;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.Stranger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WebhooksIT extends OverHttp {
  private static final String DELEGATED =
      "'storage': 'delegated', 'delegatedStorageEndpoint': 'https://school.example/vc'";
  @AutoClose private final MockSite site = new MockSite();

  private List<JsonObject> messages(int count) {
    return Eventually.gives(site::calls, calls -> calls.size() >= count).stream()
        .map(MockSite.Call::json)
        .toList();
  }

  @Test
  void aWebhookHearsOfWhatItAskedForUntilItIsDeleted() {
    JsonObject webhook =
        api.post(
                "webhooks",
                "{'url': '%s', 'events': ['credential.revoked']}",
                site.serve("/hook", 204, ""))
            .ok();
    assertThat(api.get("webhooks").text())
        .contains("/hook")
        .doesNotContain(webhook.getString("secret"));
    JsonObject credential = api.issue(api.openTemplate());
    api.revoke(credential);
    assertThat(messages(1).get(0).getString("type")).isEqualTo("credential.revoked");
    assertThat(messages(1).get(0).getJsonObject("data").get("credentialId"))
        .isEqualTo(credential.get("id"));

    root.delete("webhooks/" + webhook.getString("id")).error(404);
    api.delete("webhooks/" + webhook.getString("id")).ok();
    api.revoke(api.issue(api.openTemplate()));
    Eventually.holds(() -> api.get("jobs?status=pending").items().isEmpty());
    assertThat(site.calls()).hasSize(1);
  }

  @Test
  void aFailedIssueIsAnnouncedWithItsReason() {
    api.post("webhooks", "{'url': '%s'}", site.serve("/hook", 200, "")).ok();
    api.tryIssue(
            api.openTemplate(MockSigner.options(new Stranger().did, site.serve("/sign", 403, ""))),
            Client.ODILE,
            json("{}"))
        .ok();
    assertThat(messages(2).get(1).getString("type")).isEqualTo("credential.creation.failed");
    assertThat(messages(2).get(1).getJsonObject("data").getString("error")).contains("403");
  }

  @Test
  void delegatedStorageKeepsTheBodyUntilADeliveryGetsA2xx() {
    assertThat(api.tryTemplate("userBasicInfo", DELEGATED).invalid())
        .containsExactly("/credentials/storage");
    assertThat(api.get("credentials/templates").items()).isEmpty();
    String webhook =
        "webhooks/"
            + api.post("webhooks", "{'url': '%s'}", site.serve("/hook", 404, ""))
                .ok()
                .getString("id");
    String template = api.openTemplate(DELEGATED);
    JsonObject credential = api.issue(template);
    String path = "credentials/" + credential.getString("id");
    Eventually.holds(() -> !api.get(webhook + "/deliveries").items().isEmpty());
    api.get(path).ok();

    site.serve("/hook", 200, "");
    assertThat(Eventually.gives(() -> api.get(path), answer -> answer.status() != 200).error(404))
        .contains("https://school.example/vc");
    assertThat(api.get(webhook + "/deliveries").items())
        .extracting(attempt -> attempt.getString("status"))
        .containsExactly("succeeded", "failed");
    assertThat(site.calls())
        .extracting(call -> call.header("webhook-id") + call.body())
        .hasSize(2)
        .containsOnly(site.calls().get(0).header("svix-id") + site.calls().get(0).body());
    assertThat(api.verdict(messages(2).get(1).getJsonObject("data").get("credential")))
        .isEqualTo("valid");

    api.delete(webhook).ok();
    assertThat(api.tryIssue(template, Client.ODILE, json("{}")).error(409)).contains("webhook");
    assertThat(api.get("credentials").items()).hasSize(1);
  }

  @Test
  void aBadWebhookNamesEachField() {
    assertThat(
            api.post(
                    "webhooks",
                    "{'url': '%s', 'events': ['nft.sold']}",
                    MockSite.forbidden(site.serve("/hook", 200, "")))
                .invalid())
        .containsExactly("/url", "/events/0");
  }
}
