package org.attestry.formats.x509;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.junit.jupiter.api.Test;

class CertificateAuthorityTest {
  private static final String ISSUER = "https://school.example/projects/1";
  private static final String CRL = "https://school.example/crl";
  private static final Instant LATER = Samples.NOW.plus(Duration.ofDays(30));

  private final CertificateAuthority authority =
      CertificateAuthority.create(Samples.P_384, "School, CN=root", Samples.NOW, LATER);
  private final X509Certificate leaf =
      authority.leaf(
          Samples.P_256.key(), "School", URI.create(ISSUER), URI.create(CRL), Samples.NOW, LATER);
  private final JsonValue token =
      new SdJwtVc("urn:course", Optional.empty(), Optional.empty())
          .secure(
              Samples.with(
                  Samples.credential(Samples.P_256, Samples.SUBJECT),
                  "/issuer",
                  Samples.quoted(ISSUER)),
              Samples.P_256.named("1").certified(List.of(leaf)),
              Samples.NOW)
          .value();
  private final Web web = new Web().with(CRL, authority.crl(Map.of(), Samples.NOW, LATER));

  private static Inquiry trusting(X509Certificate root, String issuer) {
    return Samples.INQUIRY.trusting(List.of(new TrustedRoot(root, issuer::equals)));
  }

  @Test
  void aChainProvesOnlyTheIssuersThatItsRootIsTrustedFor() {
    X509Certificate namesake =
        CertificateAuthority.create(
                SoftwareKey.generate(KeyType.P_384), "School, CN=root", Samples.NOW, LATER)
            .root();
    assertThat(web.verify(token, trusting(authority.root(), ISSUER)).signers().get(0).root())
        .contains(authority.root());
    for (Inquiry inquiry :
        List.of(
            Samples.INQUIRY,
            trusting(authority.root(), "https://other.example"),
            trusting(namesake, ISSUER))) {
      assertThat(web.outcome(token, inquiry))
          .startsWith("Invalid Proof: its certificates are not a valid chain");
    }
  }

  @Test
  void aCertificateOnTheListOrAListByAnotherIsRefused() {
    Inquiry inquiry = trusting(authority.root(), ISSUER);
    web.with(CRL, authority.crl(Map.of(leaf.getSerialNumber(), Samples.NOW), Samples.NOW, LATER));
    assertThat(web.outcome(token, inquiry)).endsWith("is revoked");
    web.with(
        CRL,
        CertificateAuthority.create(Samples.ED25519, "Other", Samples.NOW, LATER)
            .crl(Map.of(), Samples.NOW, LATER));
    assertThat(web.outcome(token, inquiry)).contains("is no CRL of");
  }

  @Test
  void withoutATrustedRootTheIssuersMetadataDecides() {
    JsonObject jwks =
        Documents.object()
            .add(
                "keys",
                Documents.array().add(Documents.object(Samples.P_256.key().jwk()).add("kid", "1")))
            .build();
    String url = "https://school.example/.well-known/jwt-vc-issuer/projects/1";
    assertThat(
            web.with(url, Documents.object().add("issuer", ISSUER).add("jwks", jwks).build())
                .outcome(token))
        .isEqualTo("valid");
    assertThat(
            web.with(url, Documents.object().add("issuer", CRL).add("jwks", jwks).build())
                .outcome(token))
        .contains("another issuer's");
  }

  @Test
  void anOutsideChainHasToBeForTheKeyWholeAndInDate() {
    String chain = Certificates.pem(leaf) + Certificates.pem(authority.root());
    String broken =
        Certificates.pem(leaf)
            + Certificates.pem(
                CertificateAuthority.create(Samples.ED25519, "Other", Samples.NOW, LATER).root());
    VerifyingKey key = Samples.P_256.key();
    assertThat(Certificates.chainFor(key, chain, Samples.NOW)).containsExactly(leaf);
    assertThat(
            refusal(() -> Certificates.chainFor(Samples.P_384.key(), chain, Samples.NOW))
                .getMessage())
        .contains("not for this key");
    assertThat(refusal(() -> Certificates.chainFor(key, broken, Samples.NOW)).getMessage())
        .contains("not valid");
    assertThat(refusal(() -> Certificates.chainFor(key, chain, LATER.plusSeconds(1))).getMessage())
        .contains("not valid");
  }

  @Test
  void aRequestIsSignedByTheKeyThatItNames() throws Exception {
    String pem = CertificateAuthority.request(Samples.P_256, "School", URI.create(ISSUER));
    var request =
        new PKCS10CertificationRequest(
            Base64.getMimeDecoder().decode(pem.replaceAll("-----[A-Z ]+-----", "")));
    assertThat(VerifyingKey.fromSpki(request.getSubjectPublicKeyInfo().getEncoded()))
        .isEqualTo(Samples.P_256.key());
    assertThat(
            request.isSignatureValid(
                new JcaContentVerifierProviderBuilder().build(leaf.getPublicKey())))
        .isTrue();
  }
}
