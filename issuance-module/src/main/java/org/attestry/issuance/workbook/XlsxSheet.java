package org.attestry.issuance.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A worksheet of an .xlsx. Its merged cells stand after its rows, so it is read once ahead. */
final class XlsxSheet implements Worksheet {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

  private final XlsxBook book;
  private final String name;
  private final String part;
  private @Nullable Outline outline;
  private boolean hidesZeros;

  XlsxSheet(XlsxBook book, String name, String part) {
    this.book = book;
    this.name = name;
    this.part = part;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Set<Integer> hiddenColumns() throws IOException {
    return outline().hiddenColumns();
  }

  @Override
  public boolean awaitsCalculation() throws IOException {
    return outline().awaitsCalculation();
  }

  @Override
  public Cursor open() throws IOException {
    var merges = new Merges(outline().merges());
    boolean uncalculated = awaitsCalculation();
    Xml xml = book.open(part);
    return new Cursor() {
      private long number;

      @Override
      public Optional<Strip> next() throws IOException {
        Optional<Strip> found = Optional.empty();
        while (found.isEmpty() && xml.next()) {
          if (xml.is("row") && xml.depth() == 3) {
            number = xml.count("r", (int) number + 1);
            boolean hidden = isHidden(xml, "ht");
            found = merges.apply(number, cells(xml, uncalculated), hidden);
          }
        }
        return found;
      }

      @Override
      public void close() throws IOException {
        xml.close();
      }
    };
  }

  private List<Content> cells(Xml xml, boolean uncalculated) throws IOException {
    List<Content> cells = new ArrayList<>();
    int column = -1;
    for (int row = xml.hold(); xml.nextWithin(row); ) {
      if (xml.is("c")) {
        String reference = xml.attribute("r");
        column = reference.isEmpty() ? column + 1 : columnOf(reference);
        Content content = XlsxCell.read(xml, book).content(uncalculated);
        boolean unseen =
            hidesZeros && content instanceof Content.Figure figure && figure.value().signum() == 0;
        Merges.put(cells, column, unseen ? Content.Text.NONE : content);
      }
    }
    return cells;
  }

  private Outline outline() throws IOException {
    if (outline == null) {
      outline = readOutline();
    }
    return outline;
  }

  private Outline readOutline() throws IOException {
    var hidden = new BitSet();
    List<Merges.Range> merges = new ArrayList<>();
    boolean formulas = false;
    boolean uncalculated = book.isUncalculated();
    try (Xml xml = book.open(part)) {
      while (xml.next()) {
        formulas |= xml.is("f") && xml.depth() == 5;
        uncalculated |= xml.is("sheetCalcPr") && xml.flag("fullCalcOnLoad");
        hidesZeros |= xml.is("sheetView") && xml.attribute("showZeros").matches("0|false");
        if (xml.is("col") && isHidden(xml, "width")) {
          hidden.set(xml.count("min", 1) - 1, Math.min(xml.count("max", 1), MAX_COLUMNS));
        } else if (xml.is("mergeCell")) {
          rangeOf(xml.attribute("ref")).ifPresent(merges::add);
          Limits.MERGES.check(merges.size());
        }
      }
    }
    return new Outline(hidden, merges, formulas && uncalculated);
  }

  private static boolean isHidden(Xml xml, String size) {
    return xml.flag("hidden") || xml.attribute(size).matches("0(\\.0*)?");
  }

  private static Optional<Merges.Range> rangeOf(String reference) {
    return Optional.of(RANGE.matcher(reference))
        .filter(Matcher::matches)
        .map(
            corners ->
                new Merges.Range(
                    Integer.parseInt(corners.group(2)),
                    Integer.parseInt(corners.group(4)),
                    columnOf(corners.group(1)),
                    columnOf(corners.group(3))));
  }

  private static int columnOf(String reference) {
    int column = 0;
    for (int at = 0; at < Math.min(4, reference.length()) && reference.charAt(at) >= 'A'; at++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
    }
    return column - 1;
  }
}
