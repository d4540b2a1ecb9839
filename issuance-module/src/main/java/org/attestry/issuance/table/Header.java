package org.attestry.issuance.table;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.issuance.sheet.Line;
import org.attestry.kernel.json.Documents;

/**
 * The row of headings. A table without one has an empty header in row 0.
 *
 * @param plain each heading as {@link Headings#plain} gives it
 */
record Header(Line line, List<String> plain) {
  static final Header NONE = of(new Line(0, List.of()));

  static Header of(Line line) {
    return new Header(
        line, line.cells().stream().map(cell -> Headings.plain(cell.shown())).toList());
  }

  /** As a spreadsheet names a column: A to Z, then AA. */
  static String letterOf(int column) {
    return (column < 26 ? "" : letterOf(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  long number() {
    return line.number();
  }

  String heading(int column) {
    return line.cell(column).shown();
  }

  /** For a message: the heading, or the letter where there is none. */
  String name(int column) {
    return heading(column).isEmpty() ? letterOf(column) : heading(column);
  }

  String quote(Collection<Integer> columns) {
    return columns.stream()
            .limit(20)
            .map(column -> Documents.quote(name(column)))
            .collect(Collectors.joining(", "))
        + (columns.size() > 20 ? " and " + (columns.size() - 20) + " more" : "");
  }

  /** The columns that have a heading. */
  List<Integer> headed() {
    return IntStream.range(0, plain.size())
        .filter(column -> !heading(column).isEmpty())
        .boxed()
        .toList();
  }

  List<Integer> where(Predicate<String> plainHeading) {
    return IntStream.range(0, plain.size())
        .filter(column -> plainHeading.test(plain.get(column)))
        .boxed()
        .toList();
  }

  boolean has(String plainHeading) {
    return plain.contains(plainHeading);
  }

  /** The columns that a sender means by a heading, or by a letter such as {@code $C}. */
  List<Integer> called(String key) {
    if (key.matches("\\$[A-Z]{1,3}")) {
      return List.of(
          key.chars().skip(1).reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1);
    }
    List<Integer> exact = headed().stream().filter(column -> heading(column).equals(key)).toList();
    String plainKey = Headings.plain(key);
    return exact.isEmpty() && !plainKey.isEmpty() ? where(plainKey::equals) : exact;
  }
}
