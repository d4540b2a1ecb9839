package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.attestry.harness.Answer;
import org.attestry.harness.Business;
import org.attestry.harness.Mailbox;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class MailIT extends OverHttp {
  private final String email = UUID.randomUUID() + "@example.com";

  private Answer submit(String url, String form) {
    return anyone
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", url, form.getBytes(UTF_8));
  }

  private static String find(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(text))
        .group(1);
  }

  @Test
  void aHolderIsMailedTheirLink() {
    api.patch("project", "{'name': 'Zoë <b> %s'}", "%1$s").ok();
    String request =
        "{'recipient': '%s', 'credential': {'subject': {'course': 'Pottery'}}, 'sendNotification': true}";
    String path = "credentials/templates/" + api.openTemplate() + "/vcs";
    String link = api.post(path, request, "email:" + email).ok().getString("holderUrl");
    assertThat(Mailbox.await(email))
        .startsWith("Your credential from Zoë <b> %1$s: Pottery 101")
        .contains(link);
    assertThat(anyone.get(link).text()).contains("Pottery", "&lt;b&gt;");
    assertThat(api.post(path, request, "userId:7").ok().get("warnings"))
        .asString()
        .contains("not an email");
  }

  @Test
  void matchAndShareReleasesAPartnersItemsAfterAMailedCode() {
    Business asker = new Business(root.newProject());
    Business owner = new Business(api).set("{'sharesWith': [{'project': '%s'}]}", asker.id());
    List<JsonObject> items =
        owner.issueTo(
            "'email': '" + email + "'",
            Business.item("Ssn", "000456789"),
            Business.item("City", "Eastwick"));
    Function<String, JsonObject> match =
        type ->
            asker
                .verified()
                .post(
                    "/api/hasMatchingCredentials",
                    "{'email': '%s', 'credentialRequests': [{'type': '%s', 'required': true}]}",
                    email,
                    type)
                .created();
    assertThat(match.apply("SsnCredential")).isEqualTo(json("{'match': false}"));
    asker.set(
        "{'trusts': ['%s'], 'oneClick': {'redirectOrigins': ['https://shop.example']}}",
        owner.id());
    assertThat(match.apply("SexCredential").getBoolean("match")).isFalse();

    JsonObject found = match.apply("SsnCredential");
    String shared = "/api/sharedCredentials/" + found.getString("requestId");
    assertThat(
            anyone.get(found.getString("url") + "&redirectUrl=https://elsewhere.example/").status())
        .isEqualTo(400);
    String page = found.getString("url") + "&redirectUrl=https://shop.example/back";
    assertThat(submit(page, "act=send").text() + submit(page, "act=share").text())
        .doesNotContain("000456789");
    assertThat(asker.verified().get(shared).code()).isEqualTo("OCE009");
    String choice = submit(page, "act=enter&code=" + find("(\\d{6})", Mailbox.await(email))).text();
    assertThat(choice).contains("000456789").doesNotContain("Eastwick");
    Answer done =
        submit(
            page,
            "act=share&pass="
                + find("name=\"pass\" value=\"(\\w+)", choice)
                + "&share="
                + find("name=\"share\" value=\"([^\"]+)", choice));
    assertThat(done.headers().firstValue("Location"))
        .contains(
            "https://shop.example/back?sharedCredentialsUuid=" + found.getString("requestId"));
    assertThat(asker.verified().get(shared).ok())
        .isEqualTo(
            json(
                "{'uuid': '%s', 'email': '%s', 'credentials': [%s]}",
                found.getString("requestId"), email, items.get(0)));
  }
}
