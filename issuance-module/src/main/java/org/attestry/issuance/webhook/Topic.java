package org.attestry.issuance.webhook;

import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** What a webhook can be told about. */
public enum Topic {
  ISSUED("credential.creation.succeeded"),
  FAILED("credential.creation.failed"),
  REVOKED("credential.revoked"),
  /** A code for the project to text to one of its holders. */
  CODE("verification.code");

  private final String label;

  Topic(String label) {
    this.label = label;
  }

  public static Topic parse(String text) {
    return Stream.of(values())
        .filter(topic -> topic.label.equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected one of %s, got %s"
                        .formatted(List.of(values()), Documents.quote(text))));
  }

  @Override
  public String toString() {
    return label;
  }
}
