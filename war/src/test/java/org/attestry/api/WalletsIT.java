package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.oauth.Parameters;
import org.junit.jupiter.api.Test;

/** What the wallet protocols keep in the database. Other people's wallets are tried in interop. */
class WalletsIT extends OverHttp {
  private final SoftwareKey key = holderKey();

  @Test
  void aBusinessGetsWhatItAskedForUntilTheRecordIsRevoked() {
    String template = api.template("courseCompletionExample");
    JsonObject record = api.issue(template, json("{'course': 'Pottery', 'grade': 'A'}"));
    JsonObject offer = offer(record, "{}");
    String copy = collect(offer);

    assertThat(api.get("offers/" + offer.getString("id")).ok().getString("status"))
        .isEqualTo("collected");
    assertThat(present(template, copy).getValue("/credentials/sd-jwt/0/claims"))
        .isEqualTo(json("{'course': 'Pottery'}"));
    api.revoke(record);
    assertThat(present(template, copy).getString("error")).startsWith("Credential Revoked");
  }

  @Test
  void anotherTemplateOfTheSameTypeDoesNotPassForTheOneThatWasAskedFor() {
    String pottery = api.template("courseCompletionExample");
    String surgery = api.template("courseCompletionExample");
    String copy =
        collect(offer(api.issue(pottery, json("{'course': 'Pottery', 'grade': 'A'}")), "{}"));

    assertThat(Members.text(present(pottery, copy).getValue("/credentials/sd-jwt/0/templateId")))
        .isEqualTo(pottery);
    assertThat(present(surgery, copy).getString("error")).contains("another template");
  }

  @Test
  void anAnswerThatCompletesNoOptionalSetIsNotVerified() {
    String each = "{'id': '%s', 'format': 'dc+sd-jwt', 'meta': {'vct_values': ['x']}}";
    JsonObject asked =
        api.post(
                "presentations",
                "{'encrypted': false, 'dcql': {'credentials': [%s, %s], 'credential_sets': [{'options': [['sd-jwt', 'b']], 'required': false}]}}",
                each.formatted("sd-jwt"),
                each.formatted("b"))
            .ok();

    assertThat(answer(asked, "junk").getString("status")).isEqualTo("refused");
  }

  @Test
  void aTemplateCannotTakeTheDocTypeOfAnotherTypeHere() {
    assertThat(
            api.tryTemplate(
                    "courseCompletionExample",
                    "'wallet': {'docType': 'org.attestry.FullNameCredential'}")
                .invalid())
        .singleElement()
        .asString()
        .contains("docType");
  }

  @Test
  void ofManyWalletsThatRaceForOneCodeOneGetsAToken() {
    JsonObject read = read(offer(api.issue(api.openTemplate()), "{}"));

    assertThat(AtOnce.run(8, any -> token(read, "").status()))
        .containsOnlyOnce(200)
        .containsOnly(200, 400);
  }

  @Test
  void theThirdWrongTransactionCodeEndsTheOffer() {
    JsonObject offer = offer(api.issue(api.openTemplate()), "{'txCode': true}");
    JsonObject read = read(offer);

    assertThat(
            Stream.of("1", "2", "3", offer.getString("txCode"))
                .map(code -> token(read, "&tx_code=" + code).json().getString("error")))
        .containsOnly("invalid_grant");
    assertThat(api.get("offers/" + offer.getString("id")).ok().getString("status"))
        .isEqualTo("expired");
  }

  @Test
  void erasureReachesOffersResultsAndCopies() {
    String template = api.template("courseCompletionExample");
    JsonObject record = api.issue(template, json("{'course': 'Pottery', 'grade': 'A'}"));
    String copy = collect(offer(record, "{}"));
    String result = present(template, copy).getString("id");
    String waiting = offer(record, "{}").getString("id");

    new Business(api).verified().delete("/api/userCredentials/odile@example.com").ok();

    assertThat(api.get("offers/" + waiting).status()).isEqualTo(404);
    assertThat(api.get("presentations/" + result).status()).isEqualTo(404);
    assertThat(present(template, copy).getString("error")).startsWith("Credential Revoked");
  }

  private JsonObject offer(JsonObject record, String options) {
    return api.post("credentials/" + record.getString("id") + "/offers", options).ok();
  }

  private JsonObject read(JsonObject offer) {
    return anyone.get(parameterOf(offer.getString("offerUri"), "credential_offer_uri")).ok();
  }

  private Answer token(JsonObject read, String more) {
    String grant = "urn:ietf:params:oauth:grant-type:pre-authorized_code";
    String code = Documents.findText(read, "grants", grant, "pre-authorized_code").orElseThrow();
    return form(
        described(read, "oauth-authorization-server").getString("token_endpoint"),
        "grant_type=" + grant + "&pre-authorized_code=" + code + more);
  }

  private String collect(JsonObject offer) {
    JsonObject read = read(offer);
    JsonObject issuer = described(read, "openid-credential-issuer");
    String nonce = form(issuer.getString("nonce_endpoint"), "").ok().getString("c_nonce");
    String proof =
        signed(
            "openid4vci-proof+jwt",
            json("{'aud': '%s', 'nonce': '%s'}", read.getString("credential_issuer"), nonce));
    JsonObject answer =
        anyone
            .with("Authorization", "Bearer " + token(read, "").ok().getString("access_token"))
            .post(
                issuer.getString("credential_endpoint"),
                "{'credential_configuration_id': '%s', 'proofs': {'jwt': ['%s']}}",
                Members.texts(read, "credential_configuration_ids").get(0),
                proof)
            .ok();
    return Members.text(answer.getValue("/credentials/0/credential"));
  }

  /** It discloses everything, which is more than is asked for. */
  private JsonObject present(String template, String copy) {
    JsonObject asked =
        api.post(
                "presentations",
                "{'template': '%s', 'claims': ['course'], 'encrypted': false}",
                template)
            .ok();
    return answer(asked, copy);
  }

  private JsonObject answer(JsonObject asked, String copy) {
    JsonObject request =
        Jws.parse(anyone.get(parameterOf(asked.getString("requestUri"), "request_uri")).text())
            .payload();
    String binding =
        signed(
            "kb+jwt",
            json(
                "{'aud': '%s', 'nonce': '%s', 'sd_hash': '%s'}",
                request.getString("client_id"),
                request.getString("nonce"),
                Encodings.base64Url(Sha.SHA_256.of(copy))));
    form(
        request.getString("response_uri"),
        "state="
            + request.getString("state")
            + "&vp_token="
            + URLEncoder.encode(json("{'sd-jwt': ['%s']}", copy + binding).toString(), UTF_8));
    return api.get("presentations/" + asked.getString("id")).ok();
  }

  private JsonObject described(JsonObject read, String document) {
    return anyone.get(read.getString("credential_issuer") + "/.well-known/" + document).ok();
  }

  private Answer form(String url, String body) {
    return anyone
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", url, body.getBytes(UTF_8));
  }

  private String signed(String type, JsonObject claims) {
    return Jws.sign(
        type, Documents.object(claims).add("iat", Instant.now().getEpochSecond()).build(), key);
  }

  private static String parameterOf(String link, String name) {
    return Parameters.parse(link.split("\\?", 2)[1]).get(name);
  }

  private static SoftwareKey holderKey() {
    SoftwareKey fresh = SoftwareKey.generate(KeyType.P_256);
    return fresh.named("did:jwk:" + Encodings.base64Url(fresh.key().jwk()) + "#0");
  }
}
