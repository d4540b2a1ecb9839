package org.attestry.issuance.table;

import static java.util.Objects.requireNonNullElse;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Reads dates and times as spreadsheets and people write them. */
public final class Dates {
  private static final Pattern WITH_TIME =
      Pattern.compile(
          "(.*?),?(?:T|\\h+at\\h+|\\h+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h*(?:([AP])\\.?M\\b\\.?)?\\h*(.*)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?:Z|UTC|GMT|UT)|(?:UTC|GMT|UT)?\\h?([+\\u2212-])(\\d\\d?)(?::?(\\d\\d))?(?:\\h*[(\\[].*| [A-Z]{2,5})?",
          Pattern.CASE_INSENSITIVE);

  /** CST is three different zones, and some programs write EST in summer too. */
  private static final Pattern ABBREVIATION = Pattern.compile("[A-Z]{2,5}");

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.]\\s?(\\d\\d?)[-/.]\\s?(\\d\\d?)\\.?|(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])\\s?(\\d\\d?)\\2\\s?(\\d{4})");
  private static final List<DateTimeFormatter> WITH_NAMES =
      Stream.of("[EEEE ][EEE ]d [MMMM][MMM] uuuu", "[EEEE ][EEE ][MMMM][MMM] d uuuu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.US)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();
  private static final int MAX_LENGTH = 100;

  /** What spreadsheets and databases write for a date of 0. */
  private static final Set<LocalDate> NO_DATE =
      Set.of(LocalDate.of(1899, 12, 30), LocalDate.of(1899, 12, 31), LocalDate.of(1, 1, 1));

  /** Which comes first in a date such as 03/04/2026. */
  public enum Order {
    DMY,
    MDY
  }

  /** A day, with its time and its offset where they were written. */
  record Written(LocalDate day, Optional<LocalTime> time, Optional<ZoneOffset> offset) {
    boolean isOnlyADay() {
      return time.filter(given -> !given.equals(LocalTime.MIDNIGHT)).isEmpty();
    }

    OffsetDateTime moment(Optional<ZoneId> zone) {
      LocalDateTime local = day.atTime(time.orElse(LocalTime.MIDNIGHT));
      return offset
          .map(local::atOffset)
          .orElseGet(
              () ->
                  local
                      .atZone(
                          zone.orElseThrow(
                              () ->
                                  Question.TIME_ZONE.ask(
                                      local
                                          + " does not say its time zone, or only by an abbreviation",
                                      List.of("UTC", "a zone such as Europe/Paris"))))
                      .toOffsetDateTime());
    }
  }

  private Dates() {}

  /** The order that this text shows, if a part of it is above 12. */
  static Optional<Order> evidence(String text) {
    Matcher parts = YEAR_LAST.matcher(text);
    if (!parts.lookingAt()
        || Integer.parseInt(parts.group(1)) > 12 == Integer.parseInt(parts.group(3)) > 12) {
      return Optional.empty();
    }
    return Optional.of(Integer.parseInt(parts.group(1)) > 12 ? Order.DMY : Order.MDY);
  }

  /** The day in a text, if it is a date in this order. */
  static Optional<LocalDate> dayOf(String text, Order order) {
    try {
      return Optional.of(read(text, Optional.of(order)).day());
    } catch (Failure none) {
      return Optional.empty();
    }
  }

  static Written read(String text, Optional<Order> order) {
    try {
      Matcher parts = WITH_TIME.matcher(Documents.shorten(text, MAX_LENGTH));
      boolean hasTime = parts.matches();
      LocalDate day = day(hasTime ? parts.group(1) : text, order);
      if (NO_DATE.contains(day)) {
        throw Failure.invalid(
            Documents.quote(text) + " is what programs write for a zero, and is no date");
      }
      return hasTime
          ? new Written(
              day, Optional.of(time(parts)), offset(parts.group(7), day.atTime(time(parts))))
          : new Written(day, Optional.empty(), Optional.empty());
    } catch (DateTimeException e) {
      throw notADate(text);
    }
  }

  private static Optional<ZoneOffset> offset(String zone, LocalDateTime local) {
    Matcher parts = OFFSET.matcher(zone);
    try {
      if (!parts.matches()) {
        return zone.isEmpty() || ABBREVIATION.matcher(zone).matches()
            ? Optional.empty()
            : Optional.of(ZoneId.of(zone).getRules().getOffset(local));
      }
      int sign = "+".equals(parts.group(1)) ? 1 : -1;
      return Optional.of(
          ZoneOffset.ofHoursMinutes(
              sign * Integer.parseInt(requireNonNullElse(parts.group(2), "0")),
              sign * Integer.parseInt(requireNonNullElse(parts.group(3), "0"))));
    } catch (DateTimeException e) {
      throw Failure.invalid(
          "expected a time zone such as UTC, GMT+2 or Europe/Paris after the time, got "
              + Documents.quote(zone));
    }
  }

  private static LocalTime time(Matcher parts) {
    int hour = Integer.parseInt(parts.group(2));
    if (parts.group(6) != null) {
      hour = hour % 12 + (parts.group(6).equalsIgnoreCase("P") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(parts.group(3)),
        Integer.parseInt(requireNonNullElse(parts.group(4), "0")),
        Integer.parseInt((requireNonNullElse(parts.group(5), "") + "000000000").substring(0, 9)));
  }

  private static LocalDate day(String text, Optional<Order> order) {
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      int first = parts.group(1) == null ? 4 : 1;
      return LocalDate.of(
          Integer.parseInt(parts.group(first)),
          Integer.parseInt(parts.group(first + 1)),
          Integer.parseInt(parts.group(first + 2)));
    }
    parts = YEAR_LAST.matcher(text);
    return parts.matches() ? yearLast(parts, order) : named(text);
  }

  private static LocalDate yearLast(Matcher parts, Optional<Order> order) {
    int first = Integer.parseInt(parts.group(1));
    int second = Integer.parseInt(parts.group(3));
    // Where dates are written with points, the day comes first.
    boolean plain = first == second || first > 12 || parts.group(2).equals(".");
    Order known =
        order
            .or(() -> evidence(parts.group()))
            .or(() -> Optional.of(Order.DMY).filter(any -> plain))
            .orElseThrow(
                () ->
                    Question.DATE_ORDER.ask(
                        Documents.quote(parts.group()) + " could have the day or the month first",
                        List.of("dmy", "mdy")));
    return LocalDate.of(
        Integer.parseInt(parts.group(4)),
        known == Order.DMY ? second : first,
        known == Order.DMY ? first : second);
  }

  private static LocalDate named(String text) {
    String words =
        Documents.shorten(text, MAX_LENGTH)
            .replaceAll("(?<=\\d)(st|nd|rd|th)\\b", "")
            .replaceAll("(?i)\\bSept\\b", "Sep")
            .replaceAll("[\\h,./-]+", " ");
    for (DateTimeFormatter form : WITH_NAMES) {
      var position = new ParsePosition(0);
      if (form.parseUnresolved(words, position) != null && position.getIndex() == words.length()) {
        return LocalDate.parse(words, form);
      }
    }
    throw notADate(text);
  }

  private static Failure notADate(String text) {
    return Failure.invalid(
        "expected a real date with a four-digit year, such as 2026-04-03, got "
            + Documents.quote(text));
  }
}
