package org.attestry.issuance.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.attestry.kernel.json.Documents;

/**
 * A table of an .ods.
 *
 * @param position among all of its tables, which share one part
 */
record OdsSheet(Archive archive, String name, int position) implements Worksheet {
  static final String PART = "content.xml";
  private static final int MAX_ROWS = 1 << 24;

  /** A table is in the spreadsheet, in the body, in the document. */
  private static final int TABLE_DEPTH = 4;

  static List<Worksheet> allIn(Archive archive) throws IOException {
    Set<String> hiddenStyles = new HashSet<>();
    List<Worksheet> sheets = new ArrayList<>();
    try (var xml = new Xml(archive, PART)) {
      String style = "";
      for (int position = 0; xml.next(); ) {
        style = xml.is("style") ? xml.attribute("name") : style;
        if (xml.is("table-properties") && xml.attribute("display").equals("false")) {
          hiddenStyles.add(Documents.shorten(style, 200));
          Limits.SHEETS.check(hiddenStyles.size());
        } else if (isTable(xml)) {
          if (!hiddenStyles.contains(xml.attribute("style-name"))) {
            sheets.add(
                new OdsSheet(archive, Documents.shorten(xml.attribute("name"), 200), position));
          }
          Limits.SHEETS.check(++position);
        }
      }
    }
    return sheets;
  }

  @Override
  public Set<Integer> hiddenColumns() throws IOException {
    Set<Integer> hidden = new HashSet<>();
    try (Xml xml = table()) {
      int column = 0;
      while (xml.nextWithin(TABLE_DEPTH) && !xml.is("table-row") && column < MAX_COLUMNS) {
        if (xml.is("table-column")) {
          int end = column + Math.min(xml.count("number-columns-repeated", 1), MAX_COLUMNS);
          if (isHidden(xml)) {
            IntStream.range(column, end).forEach(hidden::add);
          }
          column = end;
        }
      }
    }
    return hidden;
  }

  @Override
  public Cursor open() throws IOException {
    return new Rows(table());
  }

  private Xml table() throws IOException {
    var xml = new Xml(archive, PART);
    try {
      for (int passed = 0; xml.next(); ) {
        if (isTable(xml) && passed++ == position) {
          return xml;
        }
      }
      throw new IOException("no such table");
    } catch (IOException | RuntimeException e) {
      xml.close();
      throw e;
    }
  }

  private static boolean isTable(Xml xml) {
    return xml.is("table") && xml.depth() == TABLE_DEPTH;
  }

  private static boolean isHidden(Xml xml) {
    return xml.attribute("visibility").matches("collapse|filter");
  }

  /** Equal rows and equal cells are written once, with a count. */
  private static final class Rows implements Cursor {
    private final Xml xml;
    private final Merges merges = new Merges(List.of());
    private List<Content> cells = List.of();
    private boolean hidden;
    private int number;
    private int repeats;

    Rows(Xml xml) {
      this.xml = xml;
    }

    @Override
    public Optional<Strip> next() throws IOException {
      while (repeats > 0 || read()) {
        Optional<Strip> found = merges.apply(++number, cells, hidden);
        repeats--;
        if (found.isPresent()) {
          return found;
        }
        number += repeats;
        repeats = 0;
      }
      return Optional.empty();
    }

    private boolean read() throws IOException {
      while (number < MAX_ROWS && xml.nextWithin(TABLE_DEPTH)) {
        if (xml.is("table-row")) {
          repeats = countOf("number-rows-repeated", MAX_ROWS);
          hidden = isHidden(xml);
          cells = cells();
          return true;
        }
      }
      return false;
    }

    private List<Content> cells() throws IOException {
      List<Content> row = new ArrayList<>();
      int column = 0;
      for (int own = xml.hold(); xml.nextWithin(own) && column <= MAX_COLUMNS; ) {
        int end = column + countOf("number-columns-repeated", MAX_COLUMNS);
        int height = countOf("number-rows-spanned", MAX_ROWS);
        int width = countOf("number-columns-spanned", MAX_COLUMNS);
        if (height > 1 || width > 1) {
          merges.add(new Merges.Range(number + 1, number + height, column, column + width - 1));
        }
        Content content = OdsCell.read(xml);
        for (; column < end && !content.equals(Content.Text.NONE); column++) {
          Merges.put(row, column, content);
        }
        column = end;
      }
      return row;
    }

    private int countOf(String attribute, int most) {
      return Math.max(1, Math.min(xml.count(attribute, 1), most));
    }

    @Override
    public void close() throws IOException {
      xml.close();
    }
  }
}
