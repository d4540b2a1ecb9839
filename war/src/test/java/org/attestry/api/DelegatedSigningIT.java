package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.MockSigner;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.StatusBits;
import org.attestry.harness.Stranger;
import org.attestry.identity.did.Did;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DelegatedSigningIT extends OverHttp {
  private static final BigInteger ORDER =
      new BigInteger("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);
  @AutoClose private final MockSite site = new MockSite();
  private final Stranger issuer = new Stranger();

  private MockSite.Page honest(MockSite.Call call) {
    return MockSigner.answer(MockSigner.signature(issuer.key, call.json()));
  }

  private String templateOf(String path, Function<MockSite.Call, MockSite.Page> signer) {
    return api.openTemplate(MockSigner.options(issuer.did, site.serve(path, signer)));
  }

  private String request(String template) {
    return api.tryIssue(template, Client.ODILE, json("{'course': 'Pottery'}")).ok().getString("id");
  }

  private JsonObject published(String id) {
    assertThat(api.outcome(id).getString("status")).isEqualTo("succeeded");
    return api.get("credentials/" + id).ok().getJsonObject("unencryptedCredential");
  }

  @Test
  void theSignerGetsTheDocumentedPayloadAndItsTokenIsShownNowhere() {
    String template = templateOf("/sign", this::honest);
    JsonObject credential = published(request(template));
    JsonObject payload = site.calls().get(0).json();
    assertThat(payload).containsOnlyKeys("issuer", "domain", "types", "message", "token");
    assertThat(payload.get("message")).isEqualTo(Proven.withoutProof(credential));
    assertThat(List.of(payload.getString("issuer"), payload.getString("token")))
        .containsExactly(issuer.did.value(), MockSigner.TOKEN);
    assertThat(api.verify(credential))
        .containsAllEntriesOf(json("{'isValid': true, 'issuedHere': true}"));
    assertThat(api.get("credentials/templates/" + template).text())
        .contains("/sign")
        .doesNotContain(MockSigner.TOKEN);
    assertThat(api.verdict(anyone.get(StatusBits.listOf(credential)).ok())).isEqualTo("valid");
  }

  @Test
  void aSmallVOrAHighSIsStoredInTheUsualForm() {
    UnaryOperator<String> smallV =
        hex -> hex.substring(0, 130) + (hex.endsWith("1b") ? "00" : "01");
    UnaryOperator<String> highS =
        hex ->
            hex.substring(0, 66)
                + "%064x".formatted(ORDER.subtract(new BigInteger(hex.substring(66, 130), 16)))
                + (hex.endsWith("1b") ? "1c" : "1b");
    for (UnaryOperator<String> spelling : List.of(smallV, highS)) {
      JsonObject credential =
          published(
              request(
                  templateOf(
                      "/sign",
                      call ->
                          MockSigner.answer(
                              spelling.apply(MockSigner.signature(issuer.key, call.json()))))));
      assertThat(credential.getJsonObject("proof").getString("proofValue"))
          .isEqualTo(
              MockSigner.signature(issuer.key, site.calls().get(site.calls().size() - 1).json()));
    }
  }

  @Test
  void aBadSignerPublishesNothingAndTheRequestCanBeRetried() {
    Map<String, Function<MockSite.Call, MockSite.Page>> faults =
        Map.of(
            "answered 401", call -> new MockSite.Page(401, MockSigner.TOKEN),
            "cannot be read", call -> new MockSite.Page(200, "<html>"),
            "no usable signature", call -> MockSigner.answer("0x12"),
            "redirect", call -> new MockSite.Page(307, "/elsewhere"),
            "another key",
                call -> MockSigner.answer(MockSigner.signature(new Stranger().key, call.json())),
            "something other",
                call ->
                    MockSigner.answer(
                        MockSigner.signature(
                            issuer.key,
                            Documents.with(
                                call.json(),
                                "/message/credentialSubject/course",
                                Documents.string("Law")))));
    faults.forEach(
        (reason, signer) -> {
          String id = request(templateOf("/sign", signer));
          JsonObject action = api.outcome(id);
          assertThat(action.getString("status")).isEqualTo("failed");
          assertThat(action.getString("error")).contains(reason).doesNotContain(MockSigner.TOKEN);
          assertThat(api.get("credentials/" + id).error(404)).contains(id);
          assertThat(api.get("credentials?status=failed").items()).hasSize(1);

          site.serve("/sign", this::honest);
          String retry = "jobs/" + api.get("jobs").items().get(0).getString("id") + "/retry";
          root.post(retry, "{}").error(404);
          api.post(retry, "{}").ok();
          assertThat(api.verdict(published(id))).isEqualTo("valid");
        });
    assertThat(api.get("jobs").items()).isEmpty();
  }

  @Test
  void aServerErrorIsTriedAgain() {
    published(
        request(
            templateOf(
                "/sign",
                call -> site.calls().size() == 1 ? new MockSite.Page(503, "") : honest(call))));
    assertThat(site.calls()).hasSize(2);
  }

  @Test
  void aSignerThatHangsHoldsUpNoOtherAndWhatIsRevokedMeanwhileIsNeverPublished() {
    var gate = new CompletableFuture<Boolean>();
    String slow = templateOf("/slow", call -> gate.join() ? honest(call) : null);
    List<String> waiting = AtOnce.run(80, index -> request(slow));
    published(request(templateOf("/quick", this::honest)));
    assertThat(api.get("credentials?status=pending&limit=100").items()).hasSize(80);
    assertThat(api.get("credentials/" + waiting.get(0)).error(404)).contains("pending");

    api.delete("credentials/" + waiting.get(0)).ok();
    gate.complete(true);
    waiting.subList(1, 80).forEach(this::published);
    assertThat(api.outcome(waiting.get(0)).getString("error")).contains("revoked");
    api.get("credentials/" + waiting.get(0)).error(404);
  }

  @Test
  void aTemplateThatCouldNeverWorkIsRefused() {
    String url = site.serve("/sign", this::honest);
    assertThat(
            api.tryTemplate(
                    "userBasicInfo",
                    MockSigner.options(new Did("did:key:z6Mk"), MockSite.forbidden(url)))
                .invalid())
        .containsExactly(
            "/credentials/delegatedSignature/issuerDid",
            "/credentials/delegatedSignature/endpoint");
    assertThat(
            api.tryTemplate("userBasicInfo", MockSigner.options(new Did("did:web:127.0.0.1"), url))
                .error(400))
        .contains("ATTESTRY_OUTBOUND_ALLOW");
    assertThat(
            api.tryTemplate(
                    "userBasicInfo",
                    MockSigner.options(issuer.did, url) + ", 'encryption': 'crossmint-recoverable'")
                .error(400))
        .contains("delegated storage");
    assertThat(api.tryTemplate("userBasicInfo", "'encryption': 'decentralized-lit'").error(400))
        .contains("outside network", "crossmint-recoverable");
    assertThat(site.calls()).isEmpty();
  }
}
