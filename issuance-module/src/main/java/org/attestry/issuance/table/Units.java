package org.attestry.issuance.table;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/** What number a percentage or a length of time stands for, which only the sender knows. */
public record Units(Optional<Percent> percent, Optional<Time> duration) {
  static final Units UNSAID = new Units(Optional.empty(), Optional.empty());
  private static final Pattern LENGTH = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");
  private static final int DECIMALS = 4;

  /** What 85% is. */
  public enum Percent {
    /** 85. */
    NUMBER,
    /** 0.85. */
    FRACTION
  }

  /** What a length of time is counted in. */
  public enum Time {
    HOURS(3600),
    MINUTES(60),
    SECONDS(1);

    private final int seconds;

    Time(int seconds) {
      this.seconds = seconds;
    }

    private BigDecimal count(long inSeconds) {
      return BigDecimal.valueOf(inSeconds)
          .divide(BigDecimal.valueOf(seconds), DECIMALS, RoundingMode.HALF_UP)
          .stripTrailingZeros();
    }
  }

  static Units read(Field query) {
    return new Units(
        query.get(Question.PERCENT.parameter()).choice(Percent.class),
        query.get(Question.DURATION.parameter()).choice(Time.class));
  }

  static String withoutPercent(String text) {
    return text.endsWith("%")
        ? text.substring(0, text.length() - 1).replaceFirst("\\h$", "")
        : text;
  }

  /**
   * The number that a cell stands for.
   *
   * @param whole whether only a whole number will do, which settles a percentage
   * @param plain reads a number that has no unit
   */
  BigDecimal numberIn(Cell cell, boolean whole, Function<String, BigDecimal> plain) {
    Matcher length = LENGTH.matcher(cell.text());
    if (length.matches()) {
      return lengthOf(length, cell.shown());
    }
    BigDecimal number = plain.apply(withoutPercent(cell.text()));
    if (!cell.text().endsWith("%")) {
      return number;
    }
    BigDecimal fraction = number.movePointLeft(2).stripTrailingZeros();
    Percent meant =
        percent
            .or(() -> Optional.of(Percent.NUMBER).filter(any -> whole || number.signum() == 0))
            .orElseThrow(
                () ->
                    Question.PERCENT.ask(
                        "the percentage %s could be the number %s or the fraction %s"
                            .formatted(
                                Documents.quote(cell.shown()),
                                number.toPlainString(),
                                fraction.toPlainString()),
                        List.of("number", "fraction")));
    return meant == Percent.NUMBER ? number : fraction;
  }

  /** Two parts are hours and minutes, as they are to a spreadsheet. */
  private BigDecimal lengthOf(Matcher parts, String shown) {
    long seconds =
        3600 * Long.parseLong(parts.group(1))
            + 60 * Long.parseLong(parts.group(2))
            + Long.parseLong(requireNonNullElse(parts.group(3), "0"));
    return duration
        .orElseThrow(
            () ->
                Question.DURATION.ask(
                    "%s is a length of time, not a number: %s hours or %s minutes"
                        .formatted(
                            Documents.quote(shown),
                            Time.HOURS.count(seconds).toPlainString(),
                            Time.MINUTES.count(seconds).toPlainString()),
                    List.of("hours", "minutes", "seconds")))
        .count(seconds);
  }
}
