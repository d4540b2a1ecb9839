package org.attestry.issuance.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.failure.Failure;

/** A visible worksheet. Reading a damaged one throws {@link IOException}. */
public interface Worksheet {
  /** No spreadsheet has more. */
  int MAX_COLUMNS = 16_384;

  String name();

  /** Their indexes, from 0. */
  Set<Integer> hiddenColumns() throws IOException;

  /** Whether it has formulas, and the workbook asks to have them calculated anew. */
  default boolean awaitsCalculation() throws IOException {
    return false;
  }

  /** Starts at the top. */
  Cursor open() throws IOException;

  /**
   * One row.
   *
   * @param number from 1
   */
  record Strip(long number, List<Content> cells, boolean hidden) {}

  /** Gives the rows that hold something, each with the merged cells that reach into it. */
  interface Cursor extends Closeable {
    Optional<Strip> next() throws IOException;
  }

  /** Whether the file starts as a zip or a compound file does. */
  static boolean isWorkbook(Path file) throws IOException {
    return Set.of("504b0304", XlsBook.MARK).contains(startOf(file));
  }

  /** The format is told by the content. Throws {@link Failure} for one that is not read. */
  static List<Worksheet> allIn(Path file) throws IOException {
    if (startOf(file).equals(XlsBook.MARK)) {
      return XlsBook.worksheets(file);
    }
    var archive = new Archive(file);
    return archive.has(OdsSheet.PART) ? OdsSheet.allIn(archive) : XlsxBook.worksheets(archive);
  }

  private static String startOf(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return HexFormat.of().formatHex(input.readNBytes(4));
    }
  }
}
