package org.attestry.requests.flow;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.time.Instant;
import org.attestry.issuance.code.Digits;
import org.attestry.kernel.json.Documents;

/**
 * Six digits that prove something for five minutes.
 *
 * @param opens what entering it gives access to: see {@link Grants}
 */
record Code(String digits, Instant expiresAt, String opens) {
  private static final Duration LIFE = Duration.ofMinutes(5);

  static Code fresh(String opens, Instant now) {
    return new Code(Digits.fresh(), now.plus(LIFE), opens);
  }

  static Code restore(JsonValue stored) {
    JsonObject code = stored.asJsonObject();
    return new Code(
        code.getString("digits"),
        Instant.parse(code.getString("expiresAt")),
        code.getString("opens"));
  }

  boolean is(String given) {
    return Digits.match(digits, given);
  }

  JsonObject stored() {
    return Documents.object()
        .add("digits", digits)
        .add("expiresAt", expiresAt.toString())
        .add("opens", opens)
        .build();
  }

  @Override
  public String toString() {
    return "<code>";
  }
}
