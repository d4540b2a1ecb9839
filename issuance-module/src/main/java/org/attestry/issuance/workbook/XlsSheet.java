package org.attestry.issuance.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.hssf.record.ColumnInfoRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.UncalcedRecord;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** A worksheet of an .xls. It is read once ahead, for all but its cells. */
final class XlsSheet implements Worksheet {
  private final XlsBook book;
  private final String name;
  private final int offset;
  private final BitSet hiddenRows = new BitSet();
  private @Nullable Outline outline;

  XlsSheet(XlsBook book, String name, int offset) {
    this.book = book;
    this.name = name;
    this.offset = offset;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Set<Integer> hiddenColumns() throws IOException {
    return outline().hiddenColumns();
  }

  @Override
  public boolean awaitsCalculation() throws IOException {
    return outline().awaitsCalculation();
  }

  @Override
  public Cursor open() throws IOException {
    var merges = new Merges(outline().merges());
    var rows = new XlsRows(new Biff(book.path(), offset), book, awaitsCalculation());
    return new Cursor() {
      @Override
      public Optional<Strip> next() throws IOException {
        Optional<Strip> found = Optional.empty();
        while (found.isEmpty() && rows.advance()) {
          found = merges.apply(rows.index() + 1L, rows.cells(), hiddenRows.get(rows.index()));
        }
        return found;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  private Outline outline() throws IOException {
    if (outline == null) {
      outline = readOutline();
    }
    return outline;
  }

  /** Not every script marks its workbook, but none of them has a result for any formula. */
  private Outline readOutline() throws IOException {
    var hidden = new BitSet();
    List<Merges.Range> merges = new ArrayList<>();
    boolean marked = false;
    boolean formulas = false;
    boolean results = false;
    try (var biff = new Biff(book.path(), offset)) {
      while (biff.next()) {
        RecordInputStream record = biff.record();
        switch (record.getSid()) {
          case RowRecord.sid -> note(new RowRecord(record));
          case ColumnInfoRecord.sid -> note(new ColumnInfoRecord(record), hidden);
          case MergeCellsRecord.sid -> note(new MergeCellsRecord(record), merges);
          case UncalcedRecord.sid -> marked = true;
          case FormulaRecord.sid -> {
            var formula = new FormulaRecord(record);
            formulas = true;
            results |= !XlsRows.mayBePlaceholder(formula);
          }
          default -> {}
        }
      }
    }
    return new Outline(hidden, merges, formulas && (marked || !results));
  }

  private void note(RowRecord row) {
    hiddenRows.set(row.getRowNumber(), row.getZeroHeight());
  }

  private static void note(ColumnInfoRecord columns, BitSet hidden) {
    if (columns.getHidden() || columns.getColumnWidth() == 0) {
      hidden.set(columns.getFirstColumn(), columns.getLastColumn() + 1);
    }
  }

  private static void note(MergeCellsRecord areas, List<Merges.Range> merges) {
    for (int index = 0; index < areas.getNumAreas(); index++) {
      CellRangeAddress area = areas.getAreaAt(index);
      merges.add(
          new Merges.Range(
              area.getFirstRow() + 1,
              area.getLastRow() + 1,
              area.getFirstColumn(),
              area.getLastColumn()));
    }
    Limits.MERGES.check(merges.size());
  }
}
