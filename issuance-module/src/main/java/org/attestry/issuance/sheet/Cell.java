package org.attestry.issuance.sheet;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One cell, and how much is known about what it holds. */
public record Cell(String text, Kind kind) {
  public static final Cell EMPTY = new Cell("", Kind.TYPED);

  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\p{Z}\\u200B\\u200E\\u200F\\u2060\\uFEFF]++");
  private static final Pattern KEPT_AS_TEXT =
      Pattern.compile("=\"([^\"]*)\"|'([=+@-].*)", Pattern.DOTALL);

  /** What the text is. */
  public enum Kind {
    /** As someone typed or a program wrote it. */
    TYPED,
    /** A workbook's number, with a point for decimals. */
    NUMBER,
    /** A number that is shown as something else, such as a time or a percentage. */
    STYLED,
    /** Not a value, but why the cell has none. */
    BROKEN
  }

  /**
   * Without the spaces around it, or the marks by which a spreadsheet is told to keep it as text.
   */
  public static Cell typed(String raw) {
    String text = EDGES.matcher(raw).replaceFirst("");
    int end = text.length();
    while (end > 0 && EDGES.matcher(text.substring(end - 1, end)).find()) {
      end--;
    }
    text =
        Normalizer.normalize(
            text.substring(0, end).replace("\r\n", "\n").replace('\r', '\n'), Normalizer.Form.NFC);
    Matcher kept = KEPT_AS_TEXT.matcher(text);
    return new Cell(kept.matches() ? kept.group(kept.group(1) == null ? 2 : 1) : text, Kind.TYPED);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }
}
