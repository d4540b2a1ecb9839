package org.attestry.formats.verify;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.jsonld.ClaimsContext;
import org.attestry.formats.testing.AwkwardSubjects;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  private static void assertComesBack(Rendition rendition, JsonObject subject) {
    Verdict verdict = new Web().verify(rendition.about(subject));
    assertThat(verdict.error()).as("%s", subject).isEmpty();
    assertThat(Jcs.text(rendition.subjectIn(verdict, subject))).isEqualTo(Jcs.text(subject));
  }

  /** Whether it was refused; it then has to name a claim. */
  private static boolean comesBackOrIsRefused(Rendition rendition, JsonObject subject) {
    try {
      assertComesBack(rendition, subject);
      return false;
    } catch (Failure failure) {
      assertThat(failure.getMessage()).contains("jwt");
      assertThat(
              Json.createPointer(failure.problems().get(0).path())
                  .containsValue(Samples.credential(rendition.signer(), subject)))
          .isTrue();
      assertThat(failure.problems().get(0).path()).startsWith("/credentialSubject/");
      return true;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theVerdictTellsWhatWasSigned(Rendition rendition) {
    assertComesBack(rendition, Samples.SUBJECT);
    Verdict verdict = new Web().verify(rendition.about(Samples.SUBJECT));
    assertThat(verdict.issuer()).contains(rendition.signer().key().didKey());
    assertThat(verdict.signers().get(0).key()).contains(rendition.signer().key());
    assertThat(verdict.id().orElseThrow()).startsWith("urn:uuid:0e6c");
    assertThat(verdict.validFrom()).contains(Instant.parse("2026-01-01T00:00:00Z"));
    assertThat(verdict.validUntil()).contains(Instant.parse("2036-01-01T00:00:00Z"));
    assertThat(verdict.types())
        .containsAnyOf("Course completion", "OpenBadgeCredential", "https://school.example/course");
  }

  @ParameterizedTest
  @EnumSource
  void everyPublicSubjectComesBackOrIsRefusedByItsClaim(Rendition rendition) {
    long refused =
        Shared.lines("corpus/subjects.jsonl").stream()
            .flatMap(line -> line.getJsonArray("valid").stream())
            .filter(subject -> comesBackOrIsRefused(rendition, subject.asJsonObject()))
            .count();
    boolean isRdf = rendition.name().contains("RDFC") || rendition == Rendition.ECDSA_SD;
    assertThat(refused).isEqualTo(isRdf ? 5 : 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"EDDSA_RDFC", "EDDSA_JCS", "ECDSA_SD", "JWT", "SD_JWT", "BADGE"})
  void anyNameWithAnyValueComesBackOrIsRefusedByItsClaim(Rendition rendition) {
    for (JsonObject subject : AwkwardSubjects.all()) {
      boolean refused = comesBackOrIsRefused(rendition, subject);
      assertThat(refused && rendition == Rendition.JWT).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"name\": [\"b\", \"a\"]}",
        "{\"id\": \"no URI\"}",
        "{\"exp\": 1}",
        "{\"@type\": \"A\"}",
        "{\"a\": 9007199254740993}"
      })
  void whatRdfWouldBlurAndNoContextCanHelpIsRefused(String subject) {
    assertThat(comesBackOrIsRefused(Rendition.EDDSA_RDFC, Samples.json(subject))).isTrue();
  }

  @Test
  void aListIsASetTermAndAnObjectThatWouldClashWithOneIsJson() {
    JsonObject subject = Samples.json("{\"a\": [1], \"o\": {\"a\": 1}}");
    JsonValue terms = ClaimsContext.of(Samples.credential(Samples.P_256, subject)).get(1);
    assertThat(Members.text(terms, "a", "@container")).isEqualTo("@set");
    assertThat(Members.text(terms, "o", "@type")).isEqualTo("@json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\": [[1], [2]]}", "{\"a\": \"_:b0\"}"})
  void whatOnlyOtherPeoplesDisclosureGarblesIsRefusedThereAlone(String subject) {
    assertThat(comesBackOrIsRefused(Rendition.ECDSA_SD, Samples.json(subject))).isTrue();
    assertComesBack(Rendition.ECDSA_RDFC, Samples.json(subject));
  }

  @Test
  void theContextDependsOnTheClaimsAloneAndNotOnTheirOrder() {
    JsonArray context =
        ClaimsContext.of(
            Samples.credential(Samples.P_256, Documents.sorted(Samples.SUBJECT).asJsonObject()));
    assertThat(
            new Web().verify(Rendition.EDDSA_RDFC.about(Samples.SUBJECT)).hasOnlyContext(context))
        .isTrue();
  }
}
