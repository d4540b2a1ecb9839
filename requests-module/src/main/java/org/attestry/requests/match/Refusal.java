package org.attestry.requests.match;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The errors of a 1-Click request, each with Verified's code. */
public enum Refusal {
  MALFORMED_PHONE("OCE002"),
  NO_IDENTIFIER("OCE003"),
  MANDATORY_UNMET("OCE007"),
  WRONG_CODE("OCE008"),
  NO_CODE("OCE009"),
  INPUT_NEEDED("OCE011"),
  INPUT_MISMATCH("OCE012"),
  NOTHING_FOUND("OCE013"),
  UNKNOWN_FLOW("OCE015"),
  TOO_RISKY("OCE017"),
  TOO_MANY_CODES("OCE018"),
  TOO_MANY_INPUTS("OCE019"),
  DECLINED("OCE021");

  private final String code;

  Refusal(String code) {
    this.code = code;
  }

  public Failure because(String message) {
    return because(message, Documents.object());
  }

  public Failure because(String message, JsonObjectBuilder data) {
    return Failure.of(this == UNKNOWN_FLOW ? Failure.Kind.NOT_FOUND : Failure.Kind.INVALID, message)
        .with(data.add("errorCode", code).build());
  }

  public boolean is(Failure failure) {
    return code.equals(failure.data().getString("errorCode", ""));
  }

  /** Adds the risk signals, if this is one of the errors that carry them. */
  public static Failure withSignals(Failure failure, Optional<JsonObject> signals) {
    return signals
        .filter(
            any ->
                Stream.of(INPUT_NEEDED, INPUT_MISMATCH, NOTHING_FOUND, TOO_RISKY, TOO_MANY_INPUTS)
                    .anyMatch(kind -> kind.is(failure)))
        .map(
            given ->
                failure.with(Documents.object(failure.data()).add("riskSignals", given).build()))
        .orElse(failure);
  }
}
