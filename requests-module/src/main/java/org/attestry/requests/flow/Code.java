package org.attestry.requests.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import org.attestry.kernel.json.Documents;

/**
 * Six digits that prove something for five minutes.
 *
 * @param opens what entering it gives access to: see {@link Grants}
 */
record Code(String digits, Instant expiresAt, String opens) {
  private static final Duration LIFE = Duration.ofMinutes(5);
  private static final SecureRandom RANDOM = new SecureRandom();

  static Code fresh(String opens, Instant now) {
    return new Code(
        String.valueOf(1_000_000 + RANDOM.nextInt(1_000_000)).substring(1), now.plus(LIFE), opens);
  }

  static Code restore(JsonValue stored) {
    JsonObject code = stored.asJsonObject();
    return new Code(
        code.getString("digits"),
        Instant.parse(code.getString("expiresAt")),
        code.getString("opens"));
  }

  /** People type a code with a space or a dash in it. */
  boolean is(String given) {
    return MessageDigest.isEqual(
        digits.getBytes(UTF_8), given.replaceAll("[\\s-]", "").getBytes(UTF_8));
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
