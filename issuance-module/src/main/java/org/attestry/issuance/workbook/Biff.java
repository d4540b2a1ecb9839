package org.attestry.issuance.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.attestry.kernel.failure.Failure;

/** A walk through the records of one part of an .xls, past those of the charts inside it. */
final class Biff implements Closeable {
  private final POIFSFileSystem file;
  private final RecordInputStream records;
  private int depth;

  /** The workbook's own part is at offset 0, and says where the worksheets' are. */
  Biff(Path path, int offset) throws IOException {
    this.file = new POIFSFileSystem(path.toFile(), true);
    try {
      InputStream stream = workbookIn(file.getRoot());
      stream.skipNBytes(offset);
      this.records = new RecordInputStream(stream);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  static Failure locked() {
    return Failure.invalid("the workbook has a password; save it without one, or as CSV");
  }

  static Failure ancient() {
    return Failure.invalid("the workbook is in the format of Excel 95 or older; save it as .xlsx");
  }

  /** False at the part's end. */
  boolean next() throws IOException {
    do {
      records.readRemainder();
      if (depth < 0) {
        return false;
      }
      if (!records.hasNextRecord()) {
        throw new IOException("ends too early");
      }
      records.nextRecord();
      if (records.getSid() == BOFRecord.sid) {
        depth++;
      } else if (records.getSid() == EOFRecord.sid) {
        depth = depth == 1 ? -1 : depth - 1;
      }
    } while (depth != 1);
    return true;
  }

  /** At the start of the current record's data. */
  RecordInputStream record() {
    return records;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static InputStream workbookIn(DirectoryNode root) throws IOException {
    if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
      throw locked();
    }
    return root.createDocumentInputStream(
        root.getEntryCaseInsensitive(
            root.hasEntryCaseInsensitive("Workbook") ? "Workbook" : "Book"));
  }
}
