package org.attestry.wallets.copy;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;

/** Rounds a copy's times down, so that they do not tell it from other people's. */
final class Rounding {
  private static final int MOST_LOST = 10;

  private Rounding() {}

  static Instant start(Instant moment) {
    return moment.truncatedTo(ChronoUnit.DAYS);
  }

  /** To the largest unit that costs no more than a tenth of the time that is left. */
  static Instant end(Instant end, Instant now) {
    Instant earliest = end.minus(Duration.between(now, end).dividedBy(MOST_LOST));
    return Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES)
        .map(end::truncatedTo)
        .filter(rounded -> !rounded.isBefore(earliest))
        .findFirst()
        .orElse(end.truncatedTo(ChronoUnit.SECONDS));
  }
}
