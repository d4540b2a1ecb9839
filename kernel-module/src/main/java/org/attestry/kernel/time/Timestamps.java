package org.attestry.kernel.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Moments as text. Nothing here depends on the server's time zone. */
public final class Timestamps {
  private static final DateTimeFormatter UTC_MILLIS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
  private static final Instant END_OF_YEAR_9999 = Instant.parse("9999-12-31T23:59:59.999Z");
  private static final int DATE_LENGTH = "2034-02-02".length();

  private static final Pattern NO_OFFSET = Pattern.compile("[\\d-]+[Tt][\\d:.]+");

  private Timestamps() {}

  /** As JavaScript writes it: {@code 2034-02-02T00:00:00.000Z}. */
  public static String format(Instant moment) {
    return UTC_MILLIS.format(moment);
  }

  /** A date-time with an offset, or a date, which stands for that day's start in UTC. */
  public static Instant parse(String text) {
    try {
      Instant moment =
          text.length() == DATE_LENGTH
              ? LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant()
              : OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.MILLIS);
      if (moment.isAfter(END_OF_YEAR_9999)) {
        throw Failure.invalid("is after the year 9999");
      }
      return moment;
    } catch (DateTimeException e) {
      throw Failure.invalid(
          "expected a date such as 2034-02-02, or a date-time with its offset such as"
              + " 2034-02-02T09:30:00Z, got "
              + Documents.quote(text));
    }
  }

  /** As {@link #parse}, but a date-time without an offset is in UTC, as the W3C reads it. */
  public static Instant parseAsUtc(String text) {
    return parse(NO_OFFSET.matcher(text).matches() ? text + "Z" : text);
  }

  /** The day that {@code YYYY-MM-DD} names, if there is one. */
  public static Optional<LocalDate> day(String text) {
    try {
      return text.length() == DATE_LENGTH ? Optional.of(LocalDate.parse(text)) : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
