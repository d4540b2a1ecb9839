package org.attestry.formats.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
  @ParameterizedTest
  @EnumSource(names = "RSA", mode = EnumSource.Mode.EXCLUDE)
  void aKeyIsTheSameInEverySpellingAndChecksItsOwnSignaturesOnly(KeyType type) {
    SoftwareKey signer = SoftwareKey.generate(type);
    VerifyingKey key = signer.key();
    byte[] message = {1, 2, 3};
    assertThat(
            List.of(
                VerifyingKey.fromJwk(key.jwk()),
                VerifyingKey.fromMultikey(key.multikey()),
                VerifyingKey.fromSpki(key.spki()),
                SoftwareKey.of(type, signer.secret()).key()))
        .containsOnly(key);
    assertThat(key.verifies(type.algorithm(), message, signer.sign(message))).isTrue();
    assertThat(key.verifies(type.algorithm(), message, SoftwareKey.generate(type).sign(message)))
        .isFalse();
    assertThat(key.verifies(type.algorithm(), message, new byte[signer.sign(message).length]))
        .isFalse();
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void aQuickKeySignsNativelyWhatJavaVerifies() {
    SoftwareKey quick = SoftwareKey.generate(KeyType.P_256).quick().named("kid");
    byte[] message = {1, 2, 3};
    List<byte[]> signatures = Stream.generate(() -> quick.sign(message)).limit(300).toList();
    assertThat(signatures).allMatch(signature -> quick.key().verifies("ES256", message, signature));
    assertThat(signatures.get(0)).isNotEqualTo(signatures.get(1));
  }

  @Test
  void aThumbprintIsThatOfRfc8037() {
    JsonObject jwk =
        Samples.json(
            "{\"kty\": \"OKP\", \"crv\": \"Ed25519\", \"x\": \"11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo\"}");
    assertThat(VerifyingKey.fromJwk(jwk).thumbprint())
        .isEqualTo("kPrK_qmxVWaYVA9wwBF6Iuo3vVzz7TxHCTwXBygrS4k");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "z",
        "z0",
        "z6Mk",
        "u7QE",
        "ugCQ",
        "ugCQA",
        "uhSQ",
        "uhSQwAA",
        "uhSQwBgwBQQwBQQ",
        "u0dYD"
      })
  void whatIsNoKeyIsRefused(String multikey) {
    assertThat(refusal(() -> VerifyingKey.fromMultikey(multikey)).kind())
        .isEqualTo(Failure.Kind.INVALID);
  }

  @Test
  void anEthereumAccountIsProvenByTheKeyThatHashesToIt() {
    byte[] one = new byte[32];
    one[31] = 1;
    String did = "did:pkh:eip155:1:0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf";
    JsonObject credential =
        Samples.with(
            Samples.credential(Samples.P_256, Samples.SUBJECT), "/issuer", Samples.quoted(did));
    Function<Signer, String> outcome =
        signer -> new Web().outcome(new VcJwt().secure(credential, signer, Samples.NOW).value());
    assertThat(outcome.apply(SoftwareKey.of(KeyType.SECP256K1, one))).isEqualTo("valid");
    assertThat(outcome.apply(SoftwareKey.generate(KeyType.SECP256K1))).startsWith("Invalid Proof");
  }

  @ParameterizedTest
  @ValueSource(strings = {"did:web:school.example", "https://school.example/issuer"})
  void aKeyCountsOnlyWhileItsIssuerListsItForAssertions(String issuer) {
    Signer signer = Samples.ED25519.named(issuer + "#1");
    JsonObject credential =
        Samples.with(
            Samples.credential(signer, Samples.SUBJECT), "/issuer", Samples.quoted(issuer));
    JsonObject unlisted =
        Documents.object()
            .add("id", issuer)
            .add(
                "verificationMethod",
                Documents.array().add(signer.key().verificationMethod("#1", issuer)))
            .build();
    JsonObject listed = Samples.with(unlisted, "/assertionMethod", "[\"#1\"]");
    for (Securer securer : List.of(new VcJwt(), new DataIntegrity(Cryptosuite.EDDSA_RDFC_2022))) {
      JsonValue secured = securer.secure(credential, signer, Samples.NOW).value();
      assertThat(new Web().with(issuer, listed).outcome(secured)).isEqualTo("valid");
      for (JsonObject document :
          List.of(
              Samples.with(unlisted, "/authentication", "[\"#1\"]"),
              Samples.with(listed, "/id", "\"did:web:other.example\""),
              Samples.with(listed, "/verificationMethod/0/revoked", "\"2026-06-01T00:00:00Z\""))) {
        assertThat(new Web().with(issuer, document).outcome(secured)).startsWith("Invalid Proof");
      }
    }
  }
}
