package org.attestry.kernel.outbound;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.Response;

/** The {@code Retry-After} header, which holds seconds or a date. */
final class RetryAfter {
  private static final String NAME = "Retry-After";
  private static final Duration LONGEST = Duration.ofDays(1);

  private RetryAfter() {}

  /** A date counts from the answer's own, so the two clocks need not agree. */
  static Optional<Duration> of(Headers headers, Instant received) {
    Instant now = Optional.ofNullable(headers.getInstant("Date")).orElse(received);
    return Optional.ofNullable(headers.get(NAME))
        .filter(text -> text.matches("\\d+"))
        .map(BigInteger::new)
        .or(
            () ->
                Optional.ofNullable(headers.getInstant(NAME))
                    .map(date -> BigInteger.valueOf(Duration.between(now, date).toSeconds())))
        .filter(seconds -> seconds.signum() > 0)
        .map(seconds -> seconds.min(BigInteger.valueOf(LONGEST.toSeconds())).longValue())
        .map(Duration::ofSeconds);
  }

  /** OkHttp reads the header of a 503 or 408 itself, and throws if it does not fit an int. */
  static Response shortened(Interceptor.Chain chain) throws IOException {
    Response response = chain.proceed(chain.request());
    String given = response.header(NAME);
    return given != null && given.matches("\\d{10,}")
        ? response.newBuilder().header(NAME, String.valueOf(LONGEST.toSeconds())).build()
        : response;
  }
}
