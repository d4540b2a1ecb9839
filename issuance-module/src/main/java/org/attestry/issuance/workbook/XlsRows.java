package org.attestry.issuance.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordFactory;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.attestry.kernel.failure.Failure;
import org.jspecify.annotations.Nullable;

/** Gathers the cell records of an .xls worksheet into rows. */
final class XlsRows implements Closeable {
  private final Biff biff;
  private final XlsBook book;
  private final boolean uncalculated;

  /** The row being read, and the one before it, which is known to be whole only then. */
  private final NavigableMap<Integer, List<Content>> open = new TreeMap<>();

  private Map.Entry<Integer, List<Content>> current = Map.entry(-1, List.of());
  private long rowSize;

  /** The formula whose text the next string record holds. */
  private @Nullable FormulaRecord waiting;

  XlsRows(Biff biff, XlsBook book, boolean uncalculated) {
    this.biff = biff;
    this.book = book;
    this.uncalculated = uncalculated;
  }

  /** Whether the formula asks to be calculated, and has what scripts write in place of a result. */
  static boolean mayBePlaceholder(FormulaRecord formula) {
    CellType type = formula.getCachedResultType();
    return (formula.isCalcOnLoad() || formula.isAlwaysCalc())
        && ((type == CellType.NUMERIC && formula.getValue() == 0)
            || (type == CellType.STRING && !formula.hasCachedResultString()));
  }

  boolean advance() throws IOException {
    while (open.size() < 2 && biff.next()) {
      read(biff.record());
    }
    if (open.isEmpty()) {
      return false;
    }
    current = open.pollFirstEntry();
    rowSize = 0;
    return true;
  }

  /** From 0. */
  int index() {
    return current.getKey();
  }

  List<Content> cells() {
    return current.getValue();
  }

  @Override
  public void close() throws IOException {
    biff.close();
  }

  private void read(RecordInputStream record) {
    switch (record.getSid()) {
      case NumberRecord.sid -> put(new NumberRecord(record));
      case RKRecord.sid -> put(RecordFactory.convertToNumberRecord(new RKRecord(record)));
      case MulRKRecord.sid ->
          Stream.of(RecordFactory.convertRKRecords(new MulRKRecord(record))).forEach(this::put);
      case LabelSSTRecord.sid -> {
        var cell = new LabelSSTRecord(record);
        put(
            cell,
            book.texts()
                .get(cell.getSSTIndex())
                .map(formatOf(cell)::show)
                .orElse(Content.Fault.DAMAGED));
      }
      case LabelRecord.sid -> {
        var cell = new LabelRecord(record);
        put(cell, formatOf(cell).show(cell.getValue()));
      }
      case BoolErrRecord.sid -> {
        var cell = new BoolErrRecord(record);
        put(cell, cell.isError() ? error(cell.getErrorValue()) : truth(cell.getBooleanValue()));
      }
      case FormulaRecord.sid -> {
        waiting = new FormulaRecord(record);
        put(waiting, resultOf(waiting));
      }
      case StringRecord.sid -> {
        if (waiting != null && waiting.hasCachedResultString()) {
          put(waiting, formatOf(waiting).show(new StringRecord(record).getString()));
        }
      }
      default -> {}
    }
  }

  private Content resultOf(FormulaRecord formula) {
    if (formula.hasCachedResultString() || (uncalculated && mayBePlaceholder(formula))) {
      return Content.Fault.UNCALCULATED;
    }
    return switch (formula.getCachedResultType()) {
      case NUMERIC -> formatOf(formula).show(formula.getValue());
      case BOOLEAN -> truth(formula.getCachedBooleanValue());
      case ERROR -> error(formula.getCachedErrorValue());
      default -> Content.Text.NONE;
    };
  }

  private void put(NumberRecord cell) {
    put(cell, formatOf(cell).show(cell.getValue()));
  }

  private void put(CellValueRecordInterface cell, Content content) {
    if (cell.getRow() <= index()) {
      throw Failure.invalid(
          "the workbook's rows are not stored in order; open it in a spreadsheet and save it again");
    }
    rowSize += content.shown().length();
    Limits.ROW.check(rowSize);
    Merges.put(
        open.computeIfAbsent(cell.getRow(), row -> new ArrayList<>()), cell.getColumn(), content);
  }

  private NumberFormat formatOf(CellValueRecordInterface cell) {
    return book.styles().of(Short.toUnsignedInt(cell.getXFIndex()));
  }

  private static Content truth(boolean value) {
    return new Content.Text(String.valueOf(value));
  }

  private static Content error(int code) {
    return Content.Fault.error(
        FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "");
  }
}
