package org.attestry.issuance.sheet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.workbook.Content;
import org.attestry.kernel.json.Documents;

/** Reads a workbook's cell as its user sees it. */
final class WorkbookCells {
  private static final int KEPT_DIGITS = 15;
  private static final Pattern DECIMALS = Pattern.compile("[.,](\\d+)\\D*$");
  private static final Pattern FIRST_NUMBER = Pattern.compile("\\d[\\d.,]*");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d[eE][+-]\\d");
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("T?\\d\\d?(:\\d\\d|\\h?[AaPp][Mm]\\b|時|时).*");
  private static final Pattern PART_OF_A_DATE = Pattern.compile("\\d+|\\p{L}{3,}");

  /** Where Excel's, LibreOffice's and Google's counts of days begin. */
  private static final Set<LocalDate> DAY_ZERO =
      Set.of(LocalDate.of(1899, 12, 30), LocalDate.of(1899, 12, 31));

  private WorkbookCells() {}

  static Cell read(Content content) {
    if (content instanceof Content.Text text) {
      return Cell.typed(text.shown());
    }
    String shown = Cell.tidy(content.shown());
    if (content instanceof Content.Fault fault) {
      return new Cell(fault.why(), Cell.Kind.BROKEN, shown);
    }
    if (content instanceof Content.Covered) {
      return new Cell("", Cell.Kind.COVERED);
    }
    if (shown.isEmpty()) {
      return Cell.EMPTY;
    }
    if (content instanceof Content.Figure figure) {
      return number(figure.value(), shown);
    }
    return content instanceof Content.Moment moment
        ? moment(moment.value(), shown)
        : span(((Content.Span) content).value(), shown);
  }

  private static Cell number(BigDecimal value, String shown) {
    if (value.precision() - value.scale() > KEPT_DIGITS) {
      return new Cell(
          "a spreadsheet keeps only 15 digits of a number; format the column as text and enter it again",
          Cell.Kind.BROKEN,
          shown);
    }
    String digits = value.toPlainString();
    if (shown.equals(digits) || SCIENTIFIC.matcher(shown).find()) {
      return new Cell(digits, Cell.Kind.NUMBER);
    }
    if (shown.contains("%")) {
      BigDecimal percent =
          asShown(value.movePointRight(2), shown)
              .or(() -> asShown(value, shown))
              .orElse(value.movePointRight(2));
      return new Cell(percent.toPlainString() + "%", Cell.Kind.STYLED, shown);
    }
    return asShown(value, shown)
        .or(
            () ->
                FIRST_NUMBER
                    .matcher(shown)
                    .results()
                    .findFirst()
                    .flatMap(first -> asShown(value, first.group())))
        .filter(rounded -> rounded.compareTo(value) != 0)
        .map(rounded -> new Cell(rounded.toPlainString(), Cell.Kind.ROUNDED, shown))
        .orElseGet(() -> new Cell(digits, Cell.Kind.NUMBER, shown));
  }

  /** The value rounded to the digits that are shown, if they are its digits, in any language. */
  private static Optional<BigDecimal> asShown(BigDecimal value, String shown) {
    String digits = shown.replaceAll("\\D", "").replaceFirst("^0+(?=\\d)", "");
    Matcher decimals = DECIMALS.matcher(Documents.shorten(shown, 100));
    return Stream.of(decimals.find() ? decimals.group(1).length() : 0, 0)
        .map(scale -> value.setScale(scale, RoundingMode.HALF_UP))
        .filter(rounded -> rounded.unscaledValue().abs().toString().equals(digits))
        .findFirst();
  }

  /** A whole date is spelt as ISO 8601 has it, since its usual formats vary with the viewer. */
  private static Cell moment(LocalDateTime moment, String shown) {
    if (DAY_ZERO.contains(moment.toLocalDate())) {
      return new Cell(
          "the cell has a date's format, but holds 0, which is no date", Cell.Kind.BROKEN, shown);
    }
    String day = moment.toLocalDate().toString();
    String exact =
        moment.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? day
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    String date = TIME_OF_DAY.matcher(shown).replaceFirst("");
    boolean showsTime = !date.equals(shown);
    boolean isWhole = PART_OF_A_DATE.matcher(date).results().count() >= 3;
    return new Cell(
        exact,
        showsTime ? Cell.Kind.STYLED : Cell.Kind.DAY,
        !isWhole ? shown : showsTime ? exact : day);
  }

  private static Cell span(Duration exact, String shown) {
    Duration length = exact.plusMillis(500);
    return exact.isNegative()
        ? Cell.typed(shown)
        : new Cell(
            String.format(
                Locale.ROOT,
                "%d:%02d:%02d",
                length.toHours(),
                length.toMinutesPart(),
                length.toSecondsPart()),
            Cell.Kind.STYLED,
            shown);
  }
}
