package org.attestry.formats.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicCredentialsTest {
  private static final String CORPUS = "corpus/w3c/";

  @TestFactory
  Stream<DynamicTest> eachUncontestedFileGetsItsVerdict() {
    var verifier = new AnyVerifier(Web.ofCorpus(), List.of());
    return Documents.findItems(Shared.read(CORPUS + "expected.json"), "files").stream()
        .map(JsonValue::asJsonObject)
        .filter(expected -> !expected.getBoolean("contested", false))
        .map(expected -> dynamicTest(expected.getString("file"), () -> judge(verifier, expected)));
  }

  @Test
  void aPresentationOfTwoAlikeCredentialsIsValid() {
    Verdict verdict =
        Web.ofCorpus()
            .verify(
                Shared.read(CORPUS + "rdfc/two-credentials.json"),
                Inquiry.at(Clock.systemUTC()).answering(Optional.of("c1"), Optional.empty()));
    assertThat(verdict.error()).isEmpty();
    assertThat(verdict.credentials()).hasSize(2);
  }

  @Test
  void anOlderProofIsReadUnderItsSuitesContextWhereItsIssuerLeftThatOut() {
    assertThat(Web.ofCorpus().outcome(Shared.read(CORPUS + "credentials/spruceid/vc-rsa.json")))
        .isEqualTo("valid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"simple-jwt.png", "simple-jwt_v1.svg"})
  void aBadgeWhoseKeyIsOnlyInItsHeaderProvesNoIssuer(String name) throws IOException {
    byte[] image = Files.readAllBytes(Shared.path(CORPUS + "credentials/1edtech-ob3/" + name));
    assertThat(Web.ofCorpus().verify(image).error().orElseThrow())
        .startsWith("Invalid Proof: its key is only in its own header");
  }

  private static void judge(AnyVerifier verifier, JsonObject expected) throws IOException {
    String name = expected.getString("file");
    byte[] file = Files.readAllBytes(Shared.path(CORPUS + name));
    if (expected.containsKey("reveal")) {
      file =
          Documents.bytes(
              DataIntegrity.derive(
                  Documents.parse(file), Members.texts(expected, "reveal"), Web.ofCorpus()));
    }
    Verdict verdict =
        verifier.verify(
            file,
            Samples.INQUIRY.answering(
                Documents.findText(expected, "challenge"), Documents.findText(expected, "domain")));

    assertThat(verdict.isValid())
        .as("%s: %s", name, verdict)
        .isEqualTo(expected.getBoolean("verified"));
    List<String> errors = Members.texts(expected, "errors");
    if (errors.equals(List.of("The key is not the issuer's or the holder's"))) {
      assertThat(verdict.error().orElseThrow())
          .as(name)
          .matches("Invalid Proof: the key .* is not the issuer's");
    } else if (errors.contains("It is revoked")) {
      assertThat(verdict.error()).as(name).contains("Credential Revoked");
    } else if (errors.equals(List.of("Expired"))) {
      assertThat(verdict.error().orElseThrow()).as(name).startsWith("Credential Expired");
    } else if (errors.equals(List.of("Not yet valid"))) {
      assertThat(verdict.error().orElseThrow()).as(name).startsWith("Credential Not Yet Valid");
    }
    if (expected.containsKey("disclosed")) {
      assertThat(Jcs.text(verdict.document()))
          .as(name)
          .isEqualTo(Jcs.text(expected.get("disclosed")));
    }
  }
}
