package org.attestry.issuance.sheet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.issuance.workbook.Worksheet;
import org.attestry.kernel.failure.Failure;

/** A worksheet as its user sees it. Whatever goes wrong in reading it is the file's fault. */
record ShownSheet(Worksheet worksheet) implements Sheet {
  interface Step<T> {
    T run() throws IOException;
  }

  static <T> T reading(Step<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      throw Failure.behind(e)
          .orElseGet(
              () ->
                  Failure.invalid(
                      "the file is damaged, has a password, or is no .xlsx, .xls or .ods workbook; save it again as one of those or as CSV"));
    }
  }

  @Override
  public String name() {
    return worksheet.name();
  }

  @Override
  public Set<Integer> hiddenColumns() {
    return reading(worksheet::hiddenColumns);
  }

  @Override
  public List<String> notes() {
    return reading(worksheet::awaitsCalculation)
        ? List.of(
            "The workbook is marked as not yet calculated, so the saved results of its formulas may be out of date")
        : List.of();
  }

  @Override
  public Stream<Line> lines() {
    Worksheet.Cursor rows = reading(worksheet::open);
    return Stream.generate(() -> reading(() -> rows.next().map(ShownSheet::line)))
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .onClose(() -> Closing.close(rows));
  }

  private static Line line(Worksheet.Strip row) {
    return new Line(
        row.number(), row.cells().stream().map(WorkbookCells::read).toList(), row.hidden());
  }
}
