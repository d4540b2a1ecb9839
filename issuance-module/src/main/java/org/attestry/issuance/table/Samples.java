package org.attestry.issuance.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Sheet;
import org.attestry.kernel.json.Documents;

/** What the first rows below a header hold, by column. */
final class Samples {
  /** Columns past these can be assigned, but are not described. */
  static final int MAX_COLUMNS = 1000;

  private static final int ROWS = 30;

  private final NavigableMap<Integer, List<String>> values = new TreeMap<>();
  private int rows;

  static Samples below(Header header, Sheet sheet) throws IOException {
    var samples = new Samples();
    try (Stream<Line> lines = sheet.lines()) {
      lines
          .filter(line -> line.number() > header.number() && !line.isEmpty() && !line.hidden())
          .limit(ROWS)
          .forEach(samples::add);
    }
    return samples;
  }

  String example(int column) {
    return values.getOrDefault(column, List.of("")).get(0);
  }

  boolean holdsAddresses(int column) {
    return values.getOrDefault(column, List.of()).stream().anyMatch(Headings::isAddress);
  }

  /** The columns that most rows fill, as against those that a stray delimiter spills into. */
  Stream<Integer> filled() {
    return values.keySet().stream()
        .filter(column -> 2 * requireNonNull(values.get(column)).size() > rows);
  }

  private void add(Line line) {
    rows++;
    for (int column = 0; column < Math.min(line.cells().size(), MAX_COLUMNS); column++) {
      String shown = line.cell(column).shown();
      if (!shown.isEmpty()) {
        values
            .computeIfAbsent(column, none -> new ArrayList<>())
            .add(Documents.shorten(shown, 120));
      }
    }
  }
}
