package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.attestry.harness.Business;
import org.attestry.harness.Eventually;
import org.attestry.harness.Mailbox;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.Test;

class HolderMailIT extends OverHttp {
  private static final String DISPLAY =
      """
      'display': {'color': '#7a1f2b', 'mail': {'subject': 'Well done, {{name}}',
        'text': 'You finished on {{day}}, {{name}}.', 'replyTo': 'kiln@example.org'}}""";

  private final String email = UUID.randomUUID() + "@example.com";

  private JsonObject issue(String template, String more) {
    return api.post(
            "credentials/templates/" + template + "/vcs",
            "{'recipient': 'email:%s', 'credential': {'subject': {'name': 'Zoë <i>\\r\\nBcc: {{day}}', 'day': '2026-03-04'}}%s}",
            email,
            more)
        .ok();
  }

  private static String pathOf(JsonObject issued) {
    return "credentials/" + issued.getString("credentialId");
  }

  private List<JsonObject> notifications(JsonObject issued) {
    return Eventually.gives(
        () -> api.get(pathOf(issued) + "/notifications").items(),
        all -> all.stream().allMatch(one -> one.containsKey("triedAt")));
  }

  @Test
  void theMailHasTheIssuersWordsAndLookAndClaimsStayText() {
    String link =
        issue(api.openTemplate(DISPLAY), ", 'sendNotification': true, 'locale': 'de-DE'")
            .getString("holderUrl");
    Mailbox.Received mail = Mailbox.await(email, 1).get(0);
    assertThat(mail.subject()).isEqualTo("Well done, Zoë <i> Bcc: {{day}}");
    assertThat(mail.replyTo()).isEqualTo("kiln@example.org");
    assertThat(mail.text())
        .contains("You finished on 4. März 2026, Zoë <i>", link + "\r\n", link + "/wallet");
    assertThat(mail.html())
        .contains("lang=\"de\"", "#7a1f2b", "Zoë &lt;i&gt;", "href=\"" + link + "/wallet\"")
        .doesNotContain("<i>");
  }

  @Test
  void theTemplatesLanguageHoldsWhereACredentialHasNone() {
    issue(
        api.openTemplate("'display': {'mail': {'locale': 'ar'}}, 'renditions': false"),
        ", 'sendNotification': true");
    Mailbox.Received mail = Mailbox.await(email, 1).get(0);
    assertThat(mail.html()).contains("<html lang=\"ar\" dir=\"rtl\">").doesNotContain("/wallet");
    assertThat(mail.subject()).containsPattern("\\p{IsArabic}");
  }

  @Test
  void encryptedClaimsAreNotMailed() {
    issue(
        api.openTemplate(DISPLAY + ", 'encryption': 'crossmint-recoverable'"),
        ", 'sendNotification': true");
    assertThat(Mailbox.await(email, 1).toString())
        .contains("has issued you")
        .doesNotContain("Zoë", "Well done", "You finished");
  }

  @Test
  void eachMailIsListedWithTheServersReplyUntilTheHolderIsErased() {
    JsonObject issued = issue(api.openTemplate(), ", 'sendNotification': true");
    String path = pathOf(issued) + "/notifications";
    assertThat(api.send("POST", path, new byte[0]).ok().getString("status")).isEqualTo("pending");
    assertThat(Mailbox.await(email, 2)).hasSize(2);
    assertThat(notifications(issued))
        .extracting(
            one ->
                one.getString("kind")
                    + " "
                    + one.getString("status")
                    + " "
                    + one.getString("reply"))
        .containsExactly("again accepted 250 OK", "issued accepted 250 OK");
    if (TestDatabase.IS_POSTGRES) {
      assertThat(TestDatabase.dump(settings())).doesNotContain("250 OK");
    }
    root.get(path).error(404);

    new Business(api).verified().delete("/api/userCredentials/" + email).ok();
    assertThat(api.get(path).items()).isEmpty();
    assertThat(api.post(path, "{}").error(409)).contains("revoked");
  }

  @Test
  void aCorrectionsMailSaysSoAndTheOldCredentialIsNotMailedAgain() {
    String path = pathOf(issue(api.openTemplate(), ""));
    JsonObject correction =
        api.post(
                path + "/corrections",
                "{'credential': {'subject': {'name': 'Zoë Ferrant'}}, 'sendNotification': true}")
            .ok();
    assertThat(Mailbox.await(email, 1).get(0).html())
        .contains("Zoë Ferrant", "It replaces", correction.getString("holderUrl"));
    assertThat(api.post(path + "/notifications", "{}").error(409))
        .contains(correction.getString("credentialId"));
  }

  @Test
  void aHolderWithoutAnEmailIsNotMailedAgain() {
    JsonObject issued = api.tryIssue(api.openTemplate(), "userId:7", json("{}")).ok();
    assertThat(api.post(pathOf(issued) + "/notifications", "{}").error(409)).contains("no email");
  }

  @Test
  void aTestMailHasWordsThatAreNotSaved() {
    String path = "credentials/templates/" + api.template("courseCompletionExample");
    JsonObject outcome =
        api.post(
                path + "/test-mails",
                "{'to': '%s', 'display': {'mail': {'text': 'For {{course}}'}}}",
                email)
            .ok();
    assertThat(outcome).isEqualTo(json("{'status': 'accepted', 'reply': '250 OK'}"));
    assertThat(Mailbox.await(email))
        .startsWith("[Test] ")
        .contains("For [Course]", "This is a test");
    assertThat(api.get(path).text()).doesNotContain("{{course}}");
    assertThat(api.post(path + "/test-mails", "{'to': 'a@b.example, c@d.example'}").invalid())
        .containsExactly("/to");
  }

  @Test
  void testMailsAreCounted() {
    String path = "credentials/templates/" + api.openTemplate() + "/test-mails";
    IntStream.range(0, 20).forEach(index -> api.post(path, "{'to': '%s'}", email).ok());
    api.post(path, "{'to': '%s'}", email).error(429);
  }

  @Test
  void aHolderIsRemindedOnceAndOnlyOfWhatIsValidAndDue() {
    try (var site = new MockSite()) {
      api.post(
              "webhooks",
              "{'url': '%s', 'events': ['credential.expiring']}",
              site.serve("/hook", 200, ""))
          .ok();
      String template = api.openTemplate("'validFor': 'P10D'");
      String path = "credentials/templates/" + template;
      JsonObject due = issue(template, "");
      api.delete(pathOf(issue(template, ""))).ok();
      api.patch(path, "{'validFor': 'P1Y'}").ok();
      issue(template, "");
      for (int days : List.of(30, 40)) {
        api.patch(path, "{'remindDays': %s}", days).ok();
        Eventually.holds(() -> api.get("jobs?status=pending").items().isEmpty());
      }
      assertThat(Mailbox.await(email, 1))
          .singleElement()
          .satisfies(mail -> assertThat(mail.subject()).startsWith("Pottery 101 expires on"))
          .satisfies(mail -> assertThat(mail.text()).contains(due.getString("holderUrl")));
      assertThat(notifications(due))
          .extracting(one -> one.getString("kind"))
          .containsExactly("reminder");
      assertThat(site.calls())
          .extracting(call -> call.json().getJsonObject("data").get("credentialId"))
          .containsExactly(due.get("credentialId"));
    }
  }
}
