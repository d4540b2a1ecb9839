package org.attestry.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.json.JsonObject;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class DataModelTest {
  private static final String ISSUER = Samples.ED25519.key().didKey();

  @TestFactory
  Stream<DynamicTest> theSuitesInputsAreAcceptedOrRefusedAsNamed() {
    return Shared.files("corpus/w3c/vc2-suite-inputs").stream()
        .filter(name -> name.contains("-ok.") || name.contains("-fail"))
        .map(
            name ->
                dynamicTest(
                    name,
                    () ->
                        assertThat(fault(name).isEmpty())
                            .as("%s: %s", name, fault(name))
                            .isEqualTo(name.contains("-ok."))));
  }

  private static Optional<String> fault(String name) {
    JsonObject input =
        Samples.json(
            Shared.text(name)
                .replace("PAST DATE", "2020-01-01T00:00:00Z")
                .replace("FUTURE DATE", "2040-01-01T00:00:00Z"));
    try {
      if (name.contains("/presentation-")) {
        DataModel.requirePresentation(input);
      } else {
        JsonObject credential = withIssuer(input);
        DataModel.requireIssuable(credential, DocumentSource.NONE);
        Rendition.EDDSA_RDFC.secure(credential);
      }
      return Optional.empty();
    } catch (Failure failure) {
      return Optional.of(failure.getMessage());
    }
  }

  /** As the suite does, where the input leaves the issuer's id to the implementation. */
  private static JsonObject withIssuer(JsonObject input) {
    if (input.get("issuer") instanceof JsonObject issuer && !issuer.containsKey("id")) {
      return Documents.with(input, "/issuer/id", Documents.string(ISSUER));
    }
    return input.containsKey("issuer")
        ? input
        : Documents.object(input).add("issuer", ISSUER).build();
  }
}
