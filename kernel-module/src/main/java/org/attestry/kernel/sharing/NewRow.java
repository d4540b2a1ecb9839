package org.attestry.kernel.sharing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row for {@link SharedInserts}. All rows of a table name the same columns, in the same order.
 */
public final class NewRow {
  final String table;
  final List<Cell> cells = new ArrayList<>();

  /** The type is kept for a value that is null. */
  record Cell(String column, Class<?> type, @Nullable Object value) {}

  public NewRow(String table) {
    this.table = table;
  }

  public NewRow uuid(String column, UUID value) {
    return with(new Cell(column, UUID.class, value));
  }

  public NewRow text(String column, @Nullable String value) {
    return with(new Cell(column, String.class, value));
  }

  public NewRow bytes(String column, byte[] value) {
    return with(new Cell(column, byte[].class, value));
  }

  public NewRow number(String column, long value) {
    return with(new Cell(column, Long.class, value));
  }

  public NewRow moment(String column, Instant value) {
    return with(new Cell(column, Long.class, value.toEpochMilli()));
  }

  /**
   * Its table's insert, with a parameter for each column put into the source, such as {@code values
   * (%s)}.
   */
  String insertFrom(String source) {
    var insert = new StringJoiner(", ", "insert into " + table + " (", ") ");
    cells.forEach(cell -> insert.add(cell.column));
    return insert + source.replace("%s", "?" + ", ?".repeat(cells.size() - 1));
  }

  private NewRow with(Cell cell) {
    cells.add(cell);
    return this;
  }
}
