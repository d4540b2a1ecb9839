package org.attestry.issuance.chain;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.kernel.json.Documents;

/** The error in a JSON-RPC answer. */
record RpcError(JsonValue error) {
  private static final Pattern RATE_LIMIT =
      Pattern.compile(
          "(?i)rate.?limit|too many requests|request (limit|rate|count)|(requests|units|credits) per |throughput");
  private static final int LIMIT_EXCEEDED = -32005;
  private static final int LONGEST_BACKOFF_SECONDS = 86_400;

  static Optional<RpcError> in(JsonValue answer) {
    return Documents.find(answer, "error")
        .filter(error -> !error.equals(JsonValue.NULL))
        .map(RpcError::new);
  }

  /** Some nodes give a general message, and the reason as its data. */
  String words() {
    return Documents.findText(error, "message")
            .or(() -> Documents.findText(error))
            .orElse("it gave no reason")
        + Documents.findText(error, "data").map(data -> " (" + data + ")").orElse("");
  }

  /** Besu uses EIP-1474's code for a limit on gas, and a contract can revert with any words. */
  boolean isRateLimit() {
    int code = number("code").orElse(0.0).intValue();
    return !says("revert")
        && (code == 429
            || (code == LIMIT_EXCEEDED && !says("gas"))
            || RATE_LIMIT.matcher(words()).find());
  }

  /** The pause that Infura asks for. */
  Optional<Duration> backoff() {
    return number("data", "backoff_seconds")
        .or(() -> number("data", "rate", "backoff_seconds"))
        .filter(seconds -> seconds > 0)
        .map(
            seconds ->
                Duration.ofMillis((long) (Math.min(seconds, LONGEST_BACKOFF_SECONDS) * 1000)));
  }

  boolean says(String phrase) {
    return Pattern.compile(phrase, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
        .matcher(words())
        .find();
  }

  private Optional<Double> number(String... path) {
    return Documents.find(error, path).orElse(null) instanceof JsonNumber number
        ? Optional.of(number.doubleValue())
        : Optional.empty();
  }
}
