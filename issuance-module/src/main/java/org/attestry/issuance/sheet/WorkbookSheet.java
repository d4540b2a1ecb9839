package org.attestry.issuance.sheet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.issuance.workbook.Worksheet;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A worksheet of an .xlsx, .xls or .ods file, by its name. */
public record WorkbookSheet(Path path, String name) implements Sheet {
  public static boolean isWorkbook(Path path) throws IOException {
    return Worksheet.isWorkbook(path);
  }

  /** Those that are not hidden. They share what is read once for the whole workbook. */
  public static List<Sheet> candidates(Path path) {
    return ShownSheet.reading(() -> Worksheet.allIn(path)).stream()
        .<Sheet>map(ShownSheet::new)
        .toList();
  }

  @Override
  public Stream<Line> lines() throws IOException {
    return candidates(path).stream()
        .filter(sheet -> sheet.name().equals(name))
        .findFirst()
        .orElseThrow(() -> Failure.invalid("there is no worksheet " + Documents.quote(name)))
        .lines();
  }
}
