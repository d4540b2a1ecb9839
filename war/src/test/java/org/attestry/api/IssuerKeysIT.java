package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.Certificates;
import org.attestry.harness.AtOnce;
import org.attestry.harness.OutsideAuthority;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class IssuerKeysIT extends OverHttp {
  private static final String KEYS = "project/signing-keys";

  private JsonObject didDocument() {
    return api.get("/projects/" + api.get("project").ok().getString("id") + "/did.json").ok();
  }

  private String activeKey(String kind) {
    return api.get(KEYS + "?kind=" + kind).items().get(0).getString("id");
  }

  private X509Certificate leafOf(JsonValue token) {
    String header = ((JsonString) token).getString().split("\\.", 2)[0];
    return Certificates.fromDer(
        Base64.getDecoder()
            .decode(
                Documents.parse(Base64.getUrlDecoder().decode(header))
                    .getJsonArray("x5c")
                    .getString(0)));
  }

  private X509CRL crl(String authority) throws IOException, GeneralSecurityException {
    try (InputStream list =
        URI.create(api.base() + "/api/v1-alpha1/credentials/crls/" + authority)
            .toURL()
            .openStream()) {
      return (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(list);
    }
  }

  @Test
  void requestsAtOnceMakeOneKeyAndTheDidDocumentKeepsItsOrder() {
    JsonObject before = didDocument();
    assertThat(AtOnce.run(8, index -> api.get("project/issuer").ok()).stream().distinct())
        .hasSize(1);
    assertThat(didDocument().getJsonArray("verificationMethod"))
        .hasSize(4)
        .startsWith(before.getValue("/verificationMethod/0"));
    assertThat(didDocument().get("service")).isEqualTo(before.get("service"));
    assertThat(api.get(KEYS).items()).hasSize(1);
    assertThat(api.post(KEYS, "{'kind': 'RSA'}").invalid()).containsExactly("/kind");
  }

  @Test
  void whatARetiredKeySignedStaysValid() {
    JsonObject credential = api.issue(api.openTemplate());
    List<JsonValue> old =
        Stream.of("eddsa-rdfc-2022", "jwt", "sd-jwt")
            .map(format -> api.rendition(credential, format))
            .toList();
    JsonObject issuer = api.get("project/issuer").ok();
    Stream.of("Ed25519", "P-256", "CA")
        .forEach(kind -> api.post(KEYS, "{'kind': '%s'}", kind).ok());
    assertThat(api.get("project/issuer").ok().entrySet())
        .filteredOn(issuer.entrySet()::contains)
        .extracting(Map.Entry::getKey)
        .containsExactly("didWeb", "credentialIssuer");
    assertThat(api.get(KEYS + "?kind=P-256").items())
        .extracting(key -> key.getString("status"))
        .containsExactly("active", "retired");
    assertThat(old).extracting(api::verdict).containsOnly("valid");
    assertThat(api.get(KEYS).items()).hasSize(1);
  }

  @Test
  void aCompromisedKeyCountsUnderNoName() throws IOException, GeneralSecurityException {
    JsonObject credential = api.issue(api.openTemplate());
    JsonValue token = api.rendition(credential, "sd-jwt");
    String key = activeKey("P-256");
    JsonValue free =
        api.post(
                "/api/vc/credentials/issue",
                "{'credential': {'@context': ['https://www.w3.org/ns/credentials/v2'], 'type': ['VerifiableCredential'], 'issuer': 'did:key:%s', 'credentialSubject': {'id': 'urn:a:b'}}}",
                key)
            .created()
            .get("verifiableCredential");
    assertThat(List.of(token, free)).extracting(api::verdict).containsOnly("valid");
    assertThat(crl(activeKey("CA")).isRevoked(leafOf(token))).isFalse();

    root.newProject().patch(KEYS + "/" + key, "{'status': 'compromised'}").error(404);
    api.patch(KEYS + "/" + key, "{'status': 'compromised'}").ok();
    assertThat(List.of(token, free)).extracting(api::verdict).containsOnly("Invalid Proof");
    assertThat(didDocument().toString()).doesNotContain(key);
    X509CRL list = crl(activeKey("CA"));
    list.verify(
        Certificates.fromPem(api.get("project/issuer").ok().getString("rootCertificate"))
            .get(0)
            .getPublicKey());
    assertThat(list.isRevoked(leafOf(token))).isTrue();
    assertThat(List.of(credential, api.rendition(credential, "sd-jwt")))
        .extracting(api::verdict)
        .containsOnly("valid");
  }

  @Test
  void anOutsideAuthoritysChainTakesThePlaceOfOurs() {
    assertThat(api.post("project/issuer/certificate-requests", "{}").ok().getString("csr"))
        .startsWith("-----BEGIN CERTIFICATE REQUEST");
    var outside = new OutsideAuthority();
    X509Certificate leaf =
        outside.certify(
            VerifyingKey.fromMultikey(activeKey("P-256")),
            api.get("project/issuer").ok().getString("credentialIssuer"),
            "https://ca.example/crl");
    X509Certificate another =
        outside.certify(
            SoftwareKey.generate(KeyType.P_256).key(),
            "https://other.example",
            "https://ca.example/crl");
    String path = "project/issuer/certificates";
    assertThat(api.send("PUT", path, Certificates.pem(another).getBytes(UTF_8)).invalid())
        .containsExactly("/certificates");
    api.put(
            path,
            Documents.object().add("certificates", Certificates.pem(leaf) + outside.root()).build())
        .ok();
    JsonValue token = api.rendition(api.issue(api.openTemplate()), "sd-jwt");
    assertThat(leafOf(token)).isEqualTo(leaf);
    assertThat(api.verdict(token)).isEqualTo("valid");
  }
}
