package org.attestry.formats.sdjwt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.attestry.formats.format.Proven;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.formats.verify.Verdict;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class WithholdingTest {
  private final String token =
      new SdJwtVc("urn:course", Optional.empty(), Optional.empty())
          .showing(Set.of("method", "absent"))
          .secure(
              Samples.credential(
                  Samples.P_256,
                  Samples.json("{\"method\": \"otp\", \"marks\": [\"first\", \"second\"]}")),
              Samples.P_256,
              Samples.NOW)
          .text();

  @Test
  void aClaimInTheClearCannotBeWithheld() {
    Verdict verdict =
        new Web().verify(Documents.string(token.substring(0, token.indexOf('~') + 1)));
    assertThat(verdict.claims()).hasToString("{\"method\":\"otp\"}");
  }

  @Test
  void aWithheldItemLeavesTheOthersTheirIndex() {
    Verdict verdict = new Web().verify(Documents.string(token.replaceFirst("~[^~]+", "")));
    assertThat(verdict.document().get("marks")).hasToString("[\"second\"]");
    assertThat(verdict.documentInPlace().getJsonArray("marks"))
        .containsExactly(Proven.GAP, Documents.string("second"));
  }
}
