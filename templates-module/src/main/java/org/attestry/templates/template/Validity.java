package org.attestry.templates.template;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * How long a credential is valid.
 *
 * @param text an ISO 8601 duration, such as {@code P2Y}, {@code P18M} or {@code PT12H}
 */
public record Validity(String text) {
  private static final Pattern FORM =
      Pattern.compile("P(\\d{1,6}[YMWD]){0,4}(T(\\d{1,9}[HMS]){1,3})?");
  private static final Pattern PART = Pattern.compile("(\\d+)(\\D)");
  private static final List<String> UNITS =
      List.of("year", "month", "week", "day", "hour", "second");
  private static final Instant LATEST_END = Instant.parse("2070-01-01T00:00:00Z");

  static Validity parse(String text) {
    var validity = new Validity(text);
    if (!FORM.matcher(text).matches() || !validity.isInRange()) {
      throw Failure.invalid(
          "expected a period above zero and up to 100 years, such as P2Y, P18M or P90D, got "
              + Documents.quote(text));
    }
    return validity;
  }

  /** By the calendar in UTC: a year from 29 February ends on the 28th. */
  public Instant endFrom(Instant start) {
    String[] parts = text.split("T", 2);
    return start
        .atOffset(ZoneOffset.UTC)
        .plus(parts[0].equals("P") ? Period.ZERO : Period.parse(parts[0]))
        .plus(parts.length == 1 ? Duration.ZERO : Duration.parse("PT" + parts[1]))
        .toInstant();
  }

  /** Such as "1 year, 6 months". */
  public String inWords() {
    int time = text.indexOf('T');
    return PART.matcher(text)
        .results()
        .map(
            part -> {
              boolean minutes = part.group(2).equals("M") && time >= 0 && part.start() > time;
              String unit = minutes ? "minute" : UNITS.get("YMWDHS".indexOf(part.group(2)));
              return part.group(1) + " " + unit + (part.group(1).equals("1") ? "" : "s");
            })
        .collect(Collectors.joining(", "));
  }

  private boolean isInRange() {
    try {
      Instant end = endFrom(Instant.EPOCH);
      return end.isAfter(Instant.EPOCH) && !end.isAfter(LATEST_END);
    } catch (DateTimeException malformed) {
      return false;
    }
  }
}
