package org.attestry.issuance.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.envelope.Envelope;

/** Checks a credential's period of validity, under the names of both VC 1.1 and VC 2.0. */
final class DateCheck {
  /** A credential may be verified the moment it is issued, by a clock that is a little behind. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  private DateCheck() {}

  static Check of(JsonObject credential, Instant now) {
    return Stream.of(Envelope.Version.values())
        .flatMap(
            version ->
                Stream.of(
                    fault(
                        credential,
                        version.until(),
                        "Credential Expired",
                        end -> !end.isAfter(now)),
                    fault(
                        credential,
                        version.from(),
                        "Credential Not Yet Valid",
                        start -> start.isAfter(now.plus(CLOCK_SKEW)))))
        .flatMap(Optional::stream)
        .findFirst()
        .map(Check::failed)
        .orElse(Check.PASSED);
  }

  private static Optional<String> fault(
      JsonObject credential, String name, String error, Predicate<Instant> isWrong) {
    JsonValue value = credential.getOrDefault(name, JsonValue.NULL);
    if (JsonValue.NULL.equals(value)) {
      return Optional.empty();
    }
    try {
      Instant moment = Timestamps.parseAsUtc(Documents.findText(value).orElse(""));
      return isWrong.test(moment)
          ? Optional.of(error + ": " + name + " is " + Timestamps.format(moment))
          : Optional.empty();
    } catch (Failure unreadable) {
      return Optional.of(
          error + ": " + name + " is " + Documents.describe(value) + ", which is no date");
    }
  }
}
