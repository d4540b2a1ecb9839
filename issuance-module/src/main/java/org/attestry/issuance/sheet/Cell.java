package org.attestry.issuance.sheet;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.issuance.workbook.Content;
import org.attestry.kernel.json.Resources;

/**
 * One cell, and how much is known about what it holds.
 *
 * @param text its value, in a form that can be read as a number or a date if it is one
 * @param shown what a person sees in it
 */
public record Cell(String text, Kind kind, String shown) {
  public static final Cell EMPTY = new Cell("", Kind.TYPED);
  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\p{Z}\\u200B\\u200E\\u200F\\u2060\\uFEFF]++");
  private static final Pattern KEPT_AS_TEXT =
      Pattern.compile("=\"([^\"]*)\"|'([=+@-].*)", Pattern.DOTALL);

  /** What spreadsheets show in place of a value, in several languages. */
  private static final Set<String> ERRORS =
      Set.copyOf(List.of(Resources.text(Cell.class, "error-texts.txt").strip().split("\\s+")));

  /** A column that is too narrow, and LibreOffice's numbered errors. */
  private static final Pattern OTHER_ERRORS = Pattern.compile("#{3,}|Err ?:5\\d\\d|Fehler:5\\d\\d");

  /** As Excel, LibreOffice and Google write it into a CSV. */
  private static final Pattern DAY_ZERO =
      Pattern.compile(
          "0?1/0?0/1900|0?0[./-]0?1[./-]1900|1900-01-00|1899-12-30|12/30/1899|30[./]12[./]1899");

  /** What the text is. */
  public enum Kind {
    /** As someone typed or a program wrote it. */
    TYPED,
    /** A workbook's number, with a point for decimals. */
    NUMBER,
    /** A number that is shown as something else, such as a time or a percentage. */
    STYLED,
    /** Not a value, but why the cell has none. */
    BROKEN,
    /** A workbook's number, without the decimals that its format hides. */
    ROUNDED,
    /** A workbook's date, whose format hides any time of day. */
    DAY,
    /** Part of a merged cell that begins in another column. */
    COVERED
  }

  public Cell(String text, Kind kind) {
    this(text, kind, text);
  }

  /**
   * Without the spaces around it, or the marks by which a spreadsheet is told to keep it as text.
   */
  public static Cell typed(String raw) {
    String text = tidy(raw);
    if (text.length() > 2 && "#EF".indexOf(text.charAt(0)) >= 0 && isError(text)) {
      return new Cell(Content.Fault.error(text).why(), Kind.BROKEN, text);
    }
    if (text.length() <= "1899-12-30".length() && DAY_ZERO.matcher(text).matches()) {
      return new Cell(
          "this is how a spreadsheet shows 0 in a date's format, which is no date",
          Kind.BROKEN,
          text);
    }
    Matcher kept = KEPT_AS_TEXT.matcher(text);
    return new Cell(kept.matches() ? kept.group(kept.group(1) == null ? 2 : 1) : text, Kind.TYPED);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  static String tidy(String raw) {
    String text = EDGES.matcher(raw).replaceFirst("");
    int end = text.length();
    while (end > 0 && EDGES.matcher(text.substring(end - 1, end)).find()) {
      end--;
    }
    return Normalizer.normalize(
        text.substring(0, end).replace("\r\n", "\n").replace('\r', '\n'), Normalizer.Form.NFC);
  }

  private static boolean isError(String text) {
    return ERRORS.contains(text) || OTHER_ERRORS.matcher(text).matches();
  }
}
