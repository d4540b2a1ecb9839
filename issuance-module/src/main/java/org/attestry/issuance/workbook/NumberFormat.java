package org.attestry.issuance.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.format.CellFormat;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.util.LocaleID;
import org.attestry.kernel.json.Documents;

/** One of Excel's number formats, which alone tells a date or a time from a number. */
final class NumberFormat {
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|(?i:general)|\\[(?![hHmMsS]+])[^]]*]");
  private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^]-]*)[^]]*]");
  private static final Pattern SECTION = Pattern.compile("((?:\"[^\"]*\"|[\\\\_*].|[^;])*+);");
  private static final Pattern CONDITION = Pattern.compile("\\[[<>=]");
  private static final Pattern GENERAL = Pattern.compile("\"[^\"]*\"|\\\\.|((?i)general)");
  private static final Pattern LANGUAGE =
      Pattern.compile("\\[\\$[^]-]*-\\p{XDigit}{0,4}?(\\p{XDigit}{1,4})]");
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_DAY = 2_958_465;

  /** The 29th of February 1900, which only Excel has. */
  private static final int FALSE_LEAP_DAY = 60;

  private final String code;
  private final boolean since1904;

  /** The parts for numbers above, below and at zero, without their literal text. */
  private final List<String> sections;

  /** The same parts, as they are written. */
  private final List<String> written;

  private final boolean isTime;
  private final boolean isDate;
  private final boolean isGeneral;
  private final DataFormatter dates;

  NumberFormat(String code, boolean since1904) {
    this.code = code;
    this.since1904 = since1904;
    this.sections =
        List.of(LITERAL.matcher(code).replaceAll("~").toLowerCase(Locale.ROOT).split(";", -1));
    this.written = SECTION.matcher(code + ";").results().map(part -> part.group(1)).toList();
    this.isTime = has("hs") || sections.get(0).contains("[m");
    this.isDate = has("dy") || (has("m") && !isTime);
    this.dates = new DataFormatter(languageOf(code));
    this.isGeneral = code.matches("(?i)general|@|");
  }

  Content show(double value) {
    if (!Double.isFinite(value)) {
      return Content.Fault.DAMAGED;
    }
    if (!isGeneral && sectionFor(value).isEmpty()) {
      return Content.Text.NONE;
    }
    try {
      return isDate ? moment(value) : isTime ? span(value) : figure(value);
    } catch (RuntimeException e) {
      return unreadable();
    }
  }

  /** A date that the workbook keeps as such, and not as a count of days. */
  Content show(LocalDateTime moment) {
    double days = DateUtil.getExcelDate(moment, since1904);
    if (days < 1 && isTime && !isDate) {
      return show(moment.toLocalTime().plusNanos(500_000_000));
    }
    return days >= 1 && (isDate || isTime)
        ? show(days)
        : new Content.Moment(moment, moment.toString().replace("T00:00", ""));
  }

  Content show(LocalTime time) {
    double days = (double) time.toSecondOfDay() / SECONDS_A_DAY;
    return isDate || isTime ? show(days) : new Content.Text(time.toString());
  }

  /** A format such as {@code "No. "@} adds to text too. */
  Content show(String text) {
    String last = sections.get(sections.size() - 1);
    try {
      return new Content.Text(
          SharedTexts.whole(
              last.contains("@") && last.contains("~") && !text.isEmpty()
                  ? apply("0;0;0;" + written.get(written.size() - 1), text)
                  : text));
    } catch (RuntimeException e) {
      return unreadable();
    }
  }

  private Content figure(double value) {
    BigDecimal kept = Content.Figure.kept(value);
    if (isGeneral) {
      return new Content.Figure(kept, kept.toPlainString());
    }
    // POI passes over an empty part, and would then take the wrong one for zero.
    String format = value == 0 ? sectionFor(0) : code;
    // Beside other text, POI would also print "General" as it stands.
    String decimals = kept.scale() > 0 ? "0." + "0".repeat(kept.scale()) : "0";
    String spelt =
        GENERAL
            .matcher(format)
            .replaceAll(
                part -> Matcher.quoteReplacement(part.group(1) == null ? part.group() : decimals));
    return new Content.Figure(kept, apply(spelt, kept.doubleValue()));
  }

  /** A format may name the language of its months. */
  private static Locale languageOf(String code) {
    Matcher named = LANGUAGE.matcher(code);
    LocaleID known =
        named.find() ? LocaleID.lookupByLcid(Integer.parseInt(named.group(1), 16)) : null;
    return known == null || known.getLanguageTag().isEmpty()
        ? Locale.US
        : Locale.forLanguageTag(known.getLanguageTag());
  }

  /** The part of the format that shows this number; all of it if conditions choose the part. */
  private String sectionFor(double value) {
    int part = value > 0 ? 0 : value < 0 ? 1 : 2;
    if (written.isEmpty() || CONDITION.matcher(code).find()) {
      return code;
    }
    return written.get(part < written.size() && !written.get(part).contains("@") ? part : 0);
  }

  private Content moment(double days) {
    if (days < 1 || days >= LAST_DAY + 1 || (!since1904 && (int) days == FALSE_LEAP_DAY)) {
      return new Content.Fault(
          "the cell has a date's format, but holds %s, which is no date"
              .formatted(Content.Figure.kept(days).toPlainString()),
          "0");
    }
    LocalDateTime moment = DateUtil.getLocalDateTime(days, since1904, true);
    if (has("d") && has("m") && has("yg")) {
      return new Content.Moment(moment, (isTime ? moment : moment.toLocalDate()).toString());
    }
    return new Content.Moment(moment, asDate(days));
  }

  /** Without brackets, a format shows the time of day, and hides whole days. */
  private Content span(double days) {
    return days < 0 || days > LAST_DAY || (days >= 1 && !has("["))
        ? new Content.Text(asDate(days))
        : new Content.Span(
            Duration.ofMillis(Math.round(days * SECONDS_A_DAY * 1000)), asDate(days));
  }

  private String asDate(double days) {
    return dates.formatRawCellContents(days, -1, code, since1904);
  }

  /** Unlike DataFormatter, this keeps quoted digits as text, and digits in their groups. */
  private static String apply(String format, Object value) {
    String plain =
        CURRENCY
            .matcher(format)
            .replaceAll(
                sign ->
                    sign.group(1).isEmpty()
                        ? ""
                        : Matcher.quoteReplacement('"' + sign.group(1) + '"'));
    return CellFormat.getInstance(Locale.US, plain).apply(value).text;
  }

  private boolean has(String letters) {
    return letters.chars().anyMatch(letter -> sections.get(0).indexOf(letter) >= 0);
  }

  private Content unreadable() {
    return new Content.Fault(
        "the cell's format %s is not understood; give it a simpler one"
            .formatted(Documents.quote(code)),
        "?");
  }
}
