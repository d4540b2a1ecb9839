package org.attestry.issuance.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.attestry.kernel.failure.Failure;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A worksheet of an .xlsx file. */
public record WorkbookSheet(Path path, String name) implements Sheet {

  /** Whether the file is a zip, as an .xlsx is. Refuses the older binary format. */
  public static boolean isWorkbook(Path path) throws IOException {
    try (InputStream input = Files.newInputStream(path)) {
      String start = HexFormat.of().formatHex(input.readNBytes(4));
      if (start.equals("d0cf11e0")) {
        throw Failure.invalid(
            "this is an .xls file or has a password; save it as a plain .xlsx or as CSV");
      }
      return start.equals("504b0304");
    }
  }

  /** Those that are not hidden. */
  public static List<Sheet> candidates(Path path) {
    try {
      requireModerateSize(path);
      try (ReadableWorkbook book = open(path)) {
        return book.getSheets()
            .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
            .<Sheet>map(sheet -> new WorkbookSheet(path, sheet.getName()))
            .toList();
      }
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  @Override
  public Stream<Line> lines() throws IOException {
    ReadableWorkbook book = open(path);
    try {
      Iterator<Line> rows =
          book.findSheet(name)
              .orElseThrow()
              .openStream()
              .map(row -> new Line(row.getRowNum(), row.stream().map(WorkbookCells::read).toList()))
              .iterator();
      return Stream.generate(() -> next(rows))
          .takeWhile(Optional::isPresent)
          .map(Optional::get)
          .onClose(() -> Closing.close(book));
    } catch (IOException | RuntimeException e) {
      book.close();
      throw unreadable(e);
    }
  }

  private static Optional<Line> next(Iterator<Line> rows) {
    try {
      return rows.hasNext() ? Optional.of(rows.next()) : Optional.empty();
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  private static ReadableWorkbook open(Path path) throws IOException {
    return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
  }

  /** Counts what really comes out, since a zip's own sizes can lie. */
  private static void requireModerateSize(Path path) throws IOException {
    try (var zip = new ZipFile(path.toFile())) {
      var size = new WorkbookSize();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream content = zip.getInputStream(entry)) {
          size.add(content);
        }
      }
    }
  }

  private static Failure unreadable(Exception cause) {
    return Failure.behind(cause)
        .orElseGet(
            () ->
                Failure.invalid(
                    "the file is damaged, or is not an .xlsx workbook; save it again as .xlsx or as CSV"));
  }
}
