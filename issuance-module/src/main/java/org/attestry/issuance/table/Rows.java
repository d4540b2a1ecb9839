package org.attestry.issuance.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.TextFile;
import org.attestry.issuance.sheet.WorkbookSheet;
import org.attestry.kernel.failure.Failure;
import org.attestry.types.form.FormField;

/** A file of issue requests. It can be read more than once. */
public interface Rows {
  /** The caller closes it. What is wrong with the whole file throws {@link Failure}. */
  Stream<Row> read() throws IOException;

  /** What was left out or assumed in reading it. All is known only once it has been read. */
  List<String> notes();

  /** What each column of a table is read as. */
  default List<ColumnUse> columns() {
    return List.of();
  }

  /** The column that a JSON Pointer into a request stands for. */
  String columnAt(String pointer);

  static Rows open(Path file, List<FormField> fields, Hints hints) throws IOException {
    return open(file, fields, hints, LocalDate.now(ZoneOffset.UTC));
  }

  /**
   * Tells CSV, a workbook and NDJSON apart by their content, since senders' media types vary. A
   * line of NDJSON is a program's request, so it is taken to be repeated on purpose.
   */
  static Rows open(Path file, List<FormField> fields, Hints hints, LocalDate today)
      throws IOException {
    Rows all;
    if (WorkbookSheet.isWorkbook(file)) {
      all = SheetRows.inWorkbook(WorkbookSheet.candidates(file), fields, hints, today);
    } else {
      TextFile text = TextFile.of(file, hints.charset());
      all = JsonLines.is(text) ? new JsonLines(text) : SheetRows.inText(text, fields, hints, today);
    }
    return hints.aim().corrects()
        ? all
        : new Unrepeated(
            all,
            hints.layout().included().getOrDefault(Omission.REPEATED, all instanceof JsonLines));
  }

  static List<String> notesOn(TextFile file) {
    return file.assumed()
        ? List.of(
            "The file is not UTF-8 and was read as "
                + file.charset()
                + "; if its accents look wrong, set the parameter charset")
        : List.of();
  }
}
