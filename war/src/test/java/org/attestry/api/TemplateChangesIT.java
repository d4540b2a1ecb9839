package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class TemplateChangesIT extends OverHttp {
  private static String pathOf(String template) {
    return "credentials/templates/" + template;
  }

  @Test
  void aPatchKeepsWhatItLeavesOutAndNullRemoves() {
    String path =
        pathOf(
            api.openTemplate(
                "'display': {'layout': 'card', 'heading': 'Member'}, 'validFor': 'P1Y'"));
    assertThat(api.get(path).ok().getBoolean("selfService")).isFalse();
    api.patch(
            path,
            "{'display': {'color': '#123', 'heading': null}, 'validFor': null, 'selfService': true}")
        .ok();
    JsonObject changed = api.get(path).ok();
    assertThat(changed.get("display")).isEqualTo(json("{'layout': 'card', 'color': '#123'}"));
    assertThat(changed.getBoolean("selfService")).isTrue();
    assertThat(changed.toString()).doesNotContain("P1Y");
    root.patch(path, "{'archived': true}").error(404);
  }

  @Test
  void aBadPatchNamesEachFieldAndChangesNothing() {
    String path = pathOf(api.template("courseCompletionExample"));
    JsonObject before = api.get(path).ok();
    String patch =
        """
        {'metadata': {'name': 'Fine'}, 'validFor': '2 years', 'remindDays': 0,
         'display': {'color': 'red', 'text': '{{nope}}', 'mail': {'replyTo': 'x', 'locale': 'tlh'}}}""";
    assertThat(api.patch(path, patch).invalid())
        .containsExactlyInAnyOrder(
            "/validFor",
            "/remindDays",
            "/display/color",
            "/display/text",
            "/display/mail/replyTo",
            "/display/mail/locale");
    assertThat(api.get(path).ok()).isEqualTo(before);
  }

  @Test
  void aNewNameIsForLaterCredentialsOnly() {
    String template = api.openTemplate();
    JsonObject earlier = api.tryIssue(template, Client.ODILE, json("{}")).ok();
    api.patch(pathOf(template), "{'metadata': {'name': 'Glazing 202'}}").ok();
    JsonObject later = api.tryIssue(template, Client.ODILE, json("{}")).ok();
    Map.of("Pottery 101", earlier, "Glazing 202", later)
        .forEach(
            (name, issued) -> {
              JsonObject credential = issued.getJsonObject("credential");
              JsonValue badge = api.rendition(credential, "open-badge");
              assertThat(
                      List.of(badge.toString(), anyone.get(issued.getString("holderUrl")).text()))
                  .allSatisfy(
                      text ->
                          assertThat(text)
                              .contains(name)
                              .doesNotContain(
                                  issued.equals(later) ? "Pottery 101" : "Glazing 202"));
              assertThat(api.verdict(badge)).isEqualTo("valid");
            });
  }

  @Test
  void anArchivedTemplateIssuesNothingAndItsCopyDoes() {
    String template = api.openTemplate("'display': {'layout': 'badge'}");
    JsonObject credential = api.issue(template);
    api.patch(pathOf(template), "{'archived': true}").ok();
    assertThat(api.tryIssue(template, Client.ODILE, json("{}")).error(409)).contains("archived");
    assertThat(api.verdict(credential)).isEqualTo("valid");

    JsonObject copy = api.post(pathOf(template) + "/copies", "{}").ok();
    assertThat(copy.getJsonObject("metadata").getString("name")).isEqualTo("Pottery 101 (copy)");
    assertThat(copy.get("display")).isEqualTo(json("{'layout': 'badge'}"));
    assertThat(api.verdict(api.issue(copy.getString("id")))).isEqualTo("valid");

    api.patch(pathOf(template), "{'archived': false}").ok();
    assertThat(api.verdict(api.issue(template))).isEqualTo("valid");
  }
}
