package org.attestry.issuance.table;

import java.io.IOException;
import java.nio.file.Path;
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

  /** What was left out or assumed in reading it. */
  List<String> notes();

  /** The column that a JSON Pointer into a request stands for. */
  String columnAt(String pointer);

  /** Tells CSV, a workbook and NDJSON apart by their content, since senders' media types vary. */
  static Rows open(Path file, List<FormField> fields, Hints hints) throws IOException {
    if (WorkbookSheet.isWorkbook(file)) {
      return SheetRows.inWorkbook(WorkbookSheet.candidates(file), fields, hints);
    }
    TextFile text = TextFile.of(file, hints.charset());
    return JsonLines.is(text) ? new JsonLines(text) : SheetRows.inText(text, fields, hints);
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
