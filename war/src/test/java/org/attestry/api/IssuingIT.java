package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class IssuingIT extends OverHttp {
  private static final String WALLET = "0x1B887669437644aA348c518844660ef8d63bd643";

  private String holderOf(Client client, String template, String recipient) {
    JsonObject answer = client.tryIssue(template, recipient, json("{}")).ok();
    return Documents.findText(answer, "credential", "credentialSubject", "id").orElseThrow();
  }

  private Answer issueUntil(String template, String expiresAt) {
    return api.post(
        "credentials/templates/" + template + "/vcs",
        "{'recipient': '%s', 'credential': {'subject': {}, 'expiresAt': %s}}",
        WALLET,
        expiresAt);
  }

  @Test
  void theAnswerHoldsTheCredentialThatIsStored() {
    JsonObject answer =
        api.tryIssue(api.openTemplate(), WALLET, json("{'name': 'Zoë 中 🎓', 'nul': '\\u0000'}"))
            .ok();
    JsonObject credential = answer.getJsonObject("credential");
    assertThat(answer.getString("actionId")).isEqualTo(answer.getString("id"));
    assertThat(answer.get("onChain"))
        .isEqualTo(json("{'status': 'off-chain', 'chain': 'polygon-amoy'}"));
    assertThat(credential.keySet())
        .containsExactly(
            "@context",
            "id",
            "type",
            "issuer",
            "validFrom",
            "credentialSchema",
            "credentialSubject",
            "credentialStatus",
            "proof");
    assertThat(credential.getValue("/proof/eip712/domain"))
        .isEqualTo(json("{'name': 'Attestry', 'version': '1'}"));

    JsonObject stored = api.get("credentials/" + answer.getString("credentialId")).ok();
    assertThat(stored.get("unencryptedCredential")).hasToString(credential.toString());
    assertThat(stored.getString("status")).isEqualTo("valid");
    assertThat(api.verdict(stored.get("unencryptedCredential"))).isEqualTo("valid");

    JsonObject action = api.get("/api/2022-06-09/actions/" + answer.getString("actionId")).ok();
    assertThat(action)
        .containsAllEntriesOf(json("{'action': 'nfts.create', 'status': 'succeeded'}"));
    assertThat(Documents.findText(action, "data", "recipient", "walletAddress")).contains(WALLET);
  }

  @Test
  void aWalletOrDidNamesTheHolder() {
    String template = api.openTemplate();
    assertThat(holderOf(api, template, WALLET.toLowerCase(Locale.ROOT)))
        .isEqualTo("did:polygon-amoy:" + WALLET);
    assertThat(holderOf(api, template, "base:" + WALLET)).isEqualTo("did:base:" + WALLET);
    assertThat(holderOf(api, template, "did:web:localhost%3A8443:a"))
        .isEqualTo("did:web:localhost%3A8443:a");
  }

  @Test
  void aContactHasOneWalletInAProjectAndAnotherElsewhere() {
    String template = api.openTemplate();
    String odile = holderOf(api, template, Client.ODILE);
    String phone = holderOf(api, template, "phone:+12025550123:polygon-amoy");
    String user = holderOf(api, template, "userId:odile@example.com:polygon-amoy");
    assertThat(List.of(odile, phone, user))
        .doesNotHaveDuplicates()
        .allMatch(did -> did.matches("did:polygon-amoy:0x\\p{XDigit}{40}"));
    assertThat(holderOf(api, template, "email:Odile@EXAMPLE.com:polygon-amoy")).isEqualTo(odile);
    assertThat(holderOf(api, template, "phone:+1 (202) 555-0123:polygon-amoy")).isEqualTo(phone);
    Client other = root.newProject();
    assertThat(holderOf(other, other.openTemplate(), Client.ODILE)).isNotEqualTo(odile);
  }

  @Test
  void simultaneousIssuesToANewPersonShareOneWallet() {
    String template = api.openTemplate();
    assertThat(
            Set.copyOf(
                AtOnce.run(20, index -> holderOf(api, template, "email:new@example.com:base"))))
        .hasSize(1);
  }

  @Test
  void expiryIsADateOrADateTimeInTheFuture() {
    String template = api.openTemplate();
    assertThat(
            Documents.findText(
                issueUntil(template, "'2134-02-02'").ok(), "credential", "validUntil"))
        .contains("2134-02-02T00:00:00.000Z");
    assertThat(
            Documents.findText(
                issueUntil(template, "'2134-02-02T05:30:00+05:30'").ok(),
                "credential",
                "validUntil"))
        .contains("2134-02-02T00:00:00.000Z");
    for (String none : List.of("null", "'none'")) {
      assertThat(issueUntil(template, none).ok().getJsonObject("credential"))
          .doesNotContainKey("validUntil");
    }
    for (String bad :
        List.of(
            "'2020-01-01'",
            "'2134-02-30'",
            "'02/03/2134'",
            "'2134-02-02T10:00:00'",
            "'+999999999-01-01T00:00Z'",
            "7")) {
      assertThat(issueUntil(template, bad).invalid()).containsExactly("/credential/expiresAt");
    }
  }

  @Test
  void aStartMayBeLongPastOrStillToCome() {
    String template = api.openTemplate();
    JsonObject past =
        issueUntil(template, "null, 'validFrom': '1969-06-28'").ok().getJsonObject("credential");
    assertThat(past.getString("validFrom")).isEqualTo("1969-06-28T00:00:00.000Z");
    assertThat(api.verdict(past)).isEqualTo("valid");
    assertThat(Instant.parse(api.get("credentials").items().get(0).getString("issuedAt")))
        .isAfter(Instant.now().minusSeconds(3600));

    JsonObject later =
        issueUntil(template, "null, 'validFrom': '2134-02-02T01:00:00+01:00'")
            .ok()
            .getJsonObject("credential");
    assertThat(api.verdict(later)).isEqualTo("Credential Not Yet Valid");
    assertThat(api.get("credentials/" + later.getString("id")).ok().getString("status"))
        .isEqualTo("upcoming");
    assertThat(api.get("credentials?status=upcoming").items()).hasSize(1);
    assertThat(api.get("credentials?status=valid").items()).hasSize(1);

    for (String bad : List.of("'2134-02-02'", "'0019-06-28'", "'28/06/2019'", "2019")) {
      assertThat(issueUntil(template, "'2134-02-02', 'validFrom': " + bad).invalid())
          .containsExactly("/credential/validFrom");
    }
  }

  @Test
  void aSubjectsIdIsItsHolderOrAThing() {
    String template = api.openTemplate();
    JsonObject credential =
        api.issue(template, json("{'id': 'urn:epc:id:sgtin:0614141.107346.2017'}"));
    assertThat(Documents.findText(credential, "credentialSubject", "id"))
        .contains("urn:epc:id:sgtin:0614141.107346.2017");
    assertThat(api.get("credentials?recipient=" + Client.ODILE).items()).hasSize(1);
    for (String bad : List.of("7731", "DID:example:other", "a b:c")) {
      assertThat(api.tryIssue(template, WALLET, json("{'id': '%s'}", bad)).invalid())
          .containsExactly("/credential/subject/id");
    }
  }

  @Test
  void anExpiredCredentialSaysSoEverywhere() {
    JsonObject credential =
        issueUntil(api.openTemplate(), "'" + Instant.now().plusSeconds(3) + "'")
            .ok()
            .getJsonObject("credential");
    Eventually.holds(() -> api.verdict(credential).equals("Credential Expired"));
    assertThat(api.verify(credential).get("checks"))
        .isEqualTo(
            json("{'proof': 'passed', 'schema': 'passed', 'dates': 'failed', 'status': 'passed'}"));
    assertThat(api.get("credentials/" + credential.getString("id")).ok().getString("status"))
        .isEqualTo("expired");
    assertThat(api.get("credentials?status=expired").items()).hasSize(1);
    assertThat(api.get("credentials?status=valid").items()).isEmpty();
  }

  @Test
  void oneRefusalNamesEveryInvalidField() {
    String template =
        api.template("crossmint:bfb292e7-2700-4924-9213-478f3d71f2d8:CourseCompletionCertificate");
    Answer refused =
        api.post(
            "credentials/templates/" + template + "/vcs",
            "{'recipient': 'odile', 'credential': {'subject': {'grade': 42, 'a/b': 1}, 'expires': 1}}");
    assertThat(refused.invalid())
        .containsExactlyInAnyOrder(
            "/recipient",
            "/credential/expires",
            "/credential/subject/course",
            "/credential/subject/grade",
            "/credential/subject/a~1b");
    assertThat(refused.text()).contains("expected a string, got 42");
  }

  @Test
  void aSubjectIdMustBeTheRecipients() {
    String template = api.openTemplate();
    api.tryIssue(
            template,
            WALLET,
            json("{'id': 'did:polygon-amoy:%s'}", WALLET.toLowerCase(Locale.ROOT)))
        .ok();
    assertThat(api.tryIssue(template, WALLET, json("{'id': 'did:example:other'}")).invalid())
        .containsExactly("/credential/subject/id");
  }

  @Test
  void aNumberThatCannotBeSignedExactlyIsRefusedWithAdvice() {
    Answer refused = api.tryIssue(api.openTemplate(), WALLET, json("{'n': [9007199254740993]}"));
    assertThat(refused.invalid()).containsExactly("/credential/subject/n/0");
    assertThat(refused.error(400)).contains("send it as a string");
  }

  @Test
  void theDeepestSubjectThatIssuesAlsoVerifies() {
    JsonObject subject = json("{'a':".repeat(30) + "1" + "}".repeat(30));
    assertThat(api.verdict(api.issue(api.openTemplate(), subject))).isEqualTo("valid");
  }

  @Test
  void aListIsFilteredAndPagedAndHoldsNoClaims() {
    String first = api.openTemplate();
    String second = api.openTemplate();
    JsonObject revoked = api.issue(first);
    String odile = holderOf(api, second, Client.ODILE);
    holderOf(api, second, "did:web:localhost%3A8443");
    api.revoke(revoked);

    assertThat(api.get("credentials?template=" + second).items()).hasSize(2);
    assertThat(api.get("credentials?recipient=email:ODILE@example.com:base").items()).hasSize(2);
    assertThat(api.get("credentials?recipient=" + odile + "&status=valid").items()).hasSize(1);
    assertThat(api.get("credentials?recipient=did:web:localhost%253A8443").items()).hasSize(1);
    Answer page = api.get("credentials?limit=2");
    assertThat(api.get("credentials?cursor=" + page.ok().getString("nextCursor")).items())
        .isEqualTo(api.get("credentials?status=revoked").items())
        .extracting(item -> item.getString("credentialId"))
        .containsExactly(revoked.getString("id"));
    assertThat(api.get("credentials").text()).doesNotContain("Pottery", "odile");
  }
}
