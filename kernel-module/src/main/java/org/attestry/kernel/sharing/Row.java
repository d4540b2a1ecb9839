package org.attestry.kernel.sharing;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a {@link Select}. Several callers may hold it, so its bytes must not be changed. */
public final class Row {
  private final Map<String, Integer> columns;
  private final @Nullable Object[] values;

  private Row(Map<String, Integer> columns, @Nullable Object[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** All rows of a result, by their first column and in their order. */
  static Map<Object, List<Row>> byKey(ResultSet result) throws SQLException {
    ResultSetMetaData heads = result.getMetaData();
    Map<String, Integer> columns = new HashMap<>();
    for (int index = 0; index < heads.getColumnCount(); index++) {
      columns.put(heads.getColumnLabel(index + 1), index);
    }
    Map<Object, List<Row>> rows = new HashMap<>();
    while (result.next()) {
      var values = new Object[heads.getColumnCount()];
      for (int index = 0; index < values.length; index++) {
        values[index] = result.getObject(index + 1);
      }
      rows.computeIfAbsent(values[0], key -> new ArrayList<>()).add(new Row(columns, values));
    }
    return rows;
  }

  public UUID uuid(String column) {
    return (UUID) requireNonNull(value(column), column);
  }

  public String text(String column) {
    return (String) requireNonNull(value(column), column);
  }

  public byte[] bytes(String column) {
    return (byte[]) requireNonNull(value(column), column);
  }

  public int integer(String column) {
    return ((Number) requireNonNull(value(column), column)).intValue();
  }

  public long number(String column) {
    return ((Number) requireNonNull(value(column), column)).longValue();
  }

  public Instant moment(String column) {
    return Instant.ofEpochMilli(number(column));
  }

  /** A column that may be null, by one of the readers above. */
  public <T> @Nullable T orNull(String column, Function<String, T> reader) {
    return has(column) ? reader.apply(column) : null;
  }

  public boolean has(String column) {
    return value(column) != null;
  }

  private @Nullable Object value(String column) {
    return values[requireNonNull(columns.get(column), column)];
  }
}
