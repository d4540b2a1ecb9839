package org.attestry.issuance.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.common.UnicodeString;

/** What the worksheets of an .xls have in common. */
record XlsBook(Path path, SharedTexts texts, Styles styles) {
  /** How a compound file starts, in hex. */
  static final String MARK = "d0cf11e0";

  static List<Worksheet> worksheets(Path path) throws IOException {
    var book = new XlsBook(path, new SharedTexts(), new Styles());
    List<Worksheet> sheets = new ArrayList<>();
    try (var biff = new Biff(path, 0)) {
      while (biff.next()) {
        if (biff.record().getSid() == BoundSheetRecord.sid) {
          var sheet = new BoundSheetRecord(biff.record());
          if (!sheet.isHidden() && !sheet.isVeryHidden()) {
            sheets.add(new XlsSheet(book, sheet.getSheetname(), sheet.getPositionOfBof()));
            Limits.SHEETS.check(sheets.size());
          }
        } else {
          book.note(biff.record());
        }
      }
    }
    return sheets;
  }

  private void note(RecordInputStream record) {
    switch (record.getSid()) {
      case BOFRecord.sid -> {
        if (record.readUShort() != BOFRecord.VERSION) {
          throw Biff.ancient();
        }
      }
      case FilePassRecord.sid -> throw Biff.locked();
      case DateWindow1904Record.sid -> {
        if (new DateWindow1904Record(record).getWindowing() == 1) {
          styles.countFrom1904();
        }
      }
      case FormatRecord.sid -> {
        var format = new FormatRecord(record);
        styles.defineFormat(format.getIndexCode(), format.getFormatString());
      }
      case ExtendedFormatRecord.sid ->
          styles.addStyle(new ExtendedFormatRecord(record).getFormatIndex());
      case SSTRecord.sid -> readTexts(record);
      default -> {}
    }
  }

  /** One at a time, since POI's own table would hold them all as objects. */
  private void readTexts(RecordInputStream table) {
    table.readInt();
    for (int left = table.readInt();
        left > 0
            && (table.remaining() > 0
                || (table.hasNextRecord() && table.getNextSid() == ContinueRecord.sid));
        left--) {
      texts.add(new UnicodeString(table).getString());
    }
  }
}
