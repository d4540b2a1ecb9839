package org.attestry.formats.model;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;

/** Dates as credentials have them. */
public final class Moments {
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d:\\d\\d)(\\.\\d{1,9})?\\d*+(Z|[+-]\\d\\d:\\d\\d)?");
  private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(253_402_300_800L);

  private Moments() {}

  /** An XML Schema date-time, which is in UTC if it has no offset. */
  public static Optional<Instant> dateTime(String text) {
    Matcher parts = DATE_TIME.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      String fraction = Objects.requireNonNullElse(parts.group(3), "");
      String offset = Objects.requireNonNullElse(parts.group(4), "Z");
      return Optional.of(Instant.parse(parts.group(1) + "T" + parts.group(2) + fraction + offset));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A date-time, a date, or a token's count of seconds. */
  public static Optional<Instant> read(JsonValue value) {
    if (value instanceof JsonNumber seconds) {
      BigDecimal inRange = seconds.bigDecimalValue().min(YEAR_10000).max(YEAR_10000.negate());
      return Optional.of(Instant.ofEpochSecond(inRange.longValue()));
    }
    String text = Members.text(value);
    try {
      return dateTime(text).or(() -> Optional.of(Timestamps.parse(text)));
    } catch (Failure noDate) {
      return Optional.empty();
    }
  }

  /** A credential's date, if it has one. Throws a {@code Failure} if that cannot be read. */
  public static Optional<Instant> of(JsonObject credential, String name) {
    return Documents.find(credential, name)
        .map(
            date ->
                read(date).orElseThrow(() -> Failure.invalid("/" + name, "expected a date-time")));
  }

  /** In UTC and whole seconds. */
  public static String format(Instant moment) {
    return moment.truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
