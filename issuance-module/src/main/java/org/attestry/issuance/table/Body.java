package org.attestry.issuance.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.sheet.Sheet;

/** Picks the lines below a header that are to be issued, for one reading, and counts the others. */
final class Body {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

  private final Columns columns;
  private final Header header;
  private final Layout layout;
  private final AttendeeExport export;
  private final RowCount hidden = new RowCount();
  private final RowCount absent = new RowCount();
  private final RowCount totals = new RowCount();
  private Optional<Long> end = Optional.empty();

  Body(Columns columns, Layout layout) {
    this.columns = columns;
    this.header = columns.header();
    this.layout = layout;
    this.export = new AttendeeExport(header);
  }

  /** Exports that were pasted together repeat their header. */
  Stream<Line> of(Sheet sheet) throws IOException {
    return sheet
        .lines()
        .filter(
            line ->
                line.number() > header.number()
                    && !line.isEmpty()
                    && !line.cells().equals(header.line().cells()))
        .takeWhile(line -> !endsAt(line))
        .filter(this::counts)
        .map(export::tidy);
  }

  Stream<String> notes() {
    return Stream.concat(
        export.notes(columns),
        Stream.of(
                Omission.HIDDEN.noteOn(hidden),
                Omission.ABSENT.noteOn(absent),
                totals.words().map(rows -> "Left out, as a total: " + rows),
                end.map(row -> "Another table begins in row " + row + ", and was not read"))
            .flatMap(Optional::stream));
  }

  private boolean endsAt(Line line) {
    boolean isHeader = isSecondHeader(line);
    if (isHeader && layout.headerRow().isEmpty()) {
      throw Question.HEADER_ROW.ask(
          "row %d is a second header, and differs from the one in row %d; one table is read at a time"
              .formatted(line.number(), header.number()),
          List.of(String.valueOf(header.number()), String.valueOf(line.number())));
    }
    if (isHeader || export.endsAt(line)) {
      end = Optional.of(line.number());
    }
    return end.isPresent();
  }

  private boolean isSecondHeader(Line line) {
    String named = header.heading(columns.key());
    return !named.isEmpty()
        && line.cells().stream().anyMatch(cell -> cell.text().equalsIgnoreCase(named))
        && HeaderSearch.isHeader(Header.of(line), List.copyOf(columns.fields().keySet()));
  }

  private boolean counts(Line line) {
    if (line.hidden() && !layout.includes(Omission.HIDDEN)) {
      hidden.add(line.number());
    } else if (!layout.includes(Omission.ABSENT) && export.isAbsent(line, columns)) {
      absent.add(line.number());
    } else if (isTotal(line)) {
      totals.add(line.number());
    } else {
      return true;
    }
    return false;
  }

  private boolean isTotal(Line line) {
    Cell first = line.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow();
    Cell recipient = line.cell(columns.key());
    return (recipient.isEmpty() || recipient.equals(first))
        && TOTAL.matcher(first.text()).matches();
  }
}
