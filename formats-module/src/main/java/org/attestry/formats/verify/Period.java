package org.attestry.formats.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.formats.format.Examination;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;

/** When a credential is valid, under the names of VC 2.0, VC 1.1 and JWT. All have to hold. */
final class Period {
  private static final List<String> STARTS = List.of("validFrom", "issuanceDate", "nbf");
  private static final List<String> ENDS = List.of("validUntil", "expirationDate", "exp");

  private Period() {}

  static Optional<Instant> start(JsonObject envelope) {
    return moments(envelope, STARTS).max(Comparator.naturalOrder());
  }

  static Optional<Instant> end(JsonObject envelope) {
    return moments(envelope, ENDS).min(Comparator.naturalOrder());
  }

  static Check check(JsonObject envelope, Instant now) {
    Instant latest = now.plus(Examination.CLOCK_SKEW);
    return fault(envelope, ENDS, end -> !end.isAfter(now))
        .map(fault -> "Credential Expired: " + fault)
        .or(
            () ->
                fault(envelope, STARTS, latest::isBefore)
                    .map(fault -> "Credential Not Yet Valid: " + fault))
        .map(Check::failed)
        .orElse(Check.PASSED);
  }

  private static Stream<Instant> moments(JsonObject envelope, List<String> names) {
    return names.stream()
        .flatMap(name -> Documents.find(envelope, name).flatMap(Moments::read).stream());
  }

  private static Optional<String> fault(
      JsonObject envelope, List<String> names, Predicate<Instant> isWrong) {
    for (String name : names) {
      JsonValue value = envelope.get(name);
      if (value != null) {
        Optional<Instant> moment = Moments.read(value);
        if (moment.isEmpty()) {
          return Optional.of(name + " is " + Documents.describe(value) + ", which is no date");
        }
        if (isWrong.test(moment.get())) {
          return Optional.of(name + " is " + Timestamps.format(moment.get()));
        }
      }
    }
    return Optional.empty();
  }
}
