package org.attestry.kernel.storage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.settings.StartupRefusal;

/**
 * Copies an embedded database into an empty PostgreSQL one, in one transaction. Both have the same
 * schema.
 */
final class Move {
  private static final int ROWS_AT_A_TIME = 500;

  /** Others refer to these. */
  private static final List<String> FIRST = List.of("project", "template");

  /** The migrations fill these. */
  private static final Set<String> FILLED = Set.of("flyway_schema_history", "named_lock");

  private Move() {}

  /** Does nothing if the target holds this very installation already. */
  static void copy(Connection from, Connection to) throws SQLException {
    to.setAutoCommit(false);
    try (Statement lock = to.createStatement()) {
      lock.execute("lock table installation");
    }
    List<String> there = column(to, "select first_project_id from installation");
    if (there.isEmpty()) {
      List<String> tables =
          column(
              from,
              "select table_name from information_schema.tables where table_schema = 'public'");
      for (String table :
          Stream.concat(FIRST.stream(), tables.stream())
              .distinct()
              .filter(name -> !FILLED.contains(name))
              .toList()) {
        copy(table, from, to);
      }
    } else if (!there.equals(column(from, "select first_project_id from installation"))) {
      throw new StartupRefusal(
          "ATTESTRY_MOVE_FROM needs an empty database, and the one at ATTESTRY_DB_URL holds another installation.");
    }
    to.commit();
  }

  private static void copy(String table, Connection from, Connection to) throws SQLException {
    try (Statement select = from.createStatement();
        ResultSet rows = select.executeQuery("select * from " + table)) {
      List<String> columns = new ArrayList<>();
      for (int index = 1; index <= rows.getMetaData().getColumnCount(); index++) {
        columns.add(rows.getMetaData().getColumnName(index));
      }
      String sql =
          "insert into %s (%s) values (?%s)"
              .formatted(table, String.join(", ", columns), ", ?".repeat(columns.size() - 1));
      try (PreparedStatement insert = to.prepareStatement(sql)) {
        for (long count = 1; rows.next(); count++) {
          for (int index = 1; index <= columns.size(); index++) {
            Object value = rows.getObject(index);
            // H2 may hold a NUL in the text of an error, which PostgreSQL refuses.
            insert.setObject(
                index, value instanceof String text ? text.replace('\0', '\uFFFD') : value);
          }
          insert.addBatch();
          if (count % ROWS_AT_A_TIME == 0) {
            insert.executeBatch();
          }
        }
        insert.executeBatch();
      }
    }
  }

  private static List<String> column(Connection database, String sql) throws SQLException {
    try (Statement select = database.createStatement();
        ResultSet rows = select.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
