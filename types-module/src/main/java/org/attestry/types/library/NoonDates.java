package org.attestry.types.library;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** The library stores a day as the milliseconds since 1970 of its noon in UTC, in a string. */
public final class NoonDates {
  static final String FORMAT = "unixMsEpochDayFormat";

  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final long LAST_IN_JAVASCRIPT = 100_000_000 * DAY;

  private static final Pattern MILLIS = Pattern.compile("-?\\d{1,16}");

  private NoonDates() {}

  public static Optional<LocalDate> read(String text) {
    return Optional.of(text)
        .filter(MILLIS.asMatchPredicate())
        .map(Long::parseLong)
        .filter(
            millis ->
                Math.abs(millis) <= LAST_IN_JAVASCRIPT && Math.floorMod(millis, DAY) == DAY / 2)
        .map(millis -> LocalDate.ofEpochDay(Math.floorDiv(millis, DAY)));
  }

  public static String write(LocalDate day) {
    return String.valueOf(day.toEpochDay() * DAY + DAY / 2);
  }
}
