package org.attestry.kernel.sharing;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.lang.reflect.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.attestry.kernel.storage.Database;
import org.attestry.kernel.storage.Transactions;

/**
 * Commits rows that depend on nothing in the database. On PostgreSQL, those of all concurrent
 * requests take one round trip, where {@link SharedCommits} would take one for each table and one
 * to commit.
 */
@Singleton
public class SharedInserts {
  private final SharedWrite<List<NewRow>> together = new SharedWrite<>(this::insert);

  private final Database database;
  private final Transactions transactions;

  @Inject
  SharedInserts(Database database, Transactions transactions) {
    this.database = database;
    this.transactions = transactions;
  }

  /** Returns once all of the rows are committed, or throws and adds none. */
  public void commit(List<NewRow> rows) {
    transactions.requireNone();
    if (!rows.isEmpty()) {
      together.run(rows);
    }
  }

  /**
   * Adds the rows as the caller's transaction commits, in one round trip with all others that it
   * adds this way. Until then the transaction does not see them.
   */
  public void withCommit(List<NewRow> rows) {
    if (!rows.isEmpty()) {
      transactions.once(Pending.class, Pending.class, this::pending).callers().add(rows);
    }
  }

  private record Pending(List<List<NewRow>> callers) {}

  private Pending pending() {
    var pending = new Pending(new ArrayList<>());
    database.beforeCommit(
        connection -> {
          Collection<List<NewRow>> tables = byTable(pending.callers());
          if (database.isEmbedded()) {
            inBatches(connection, tables);
          } else {
            inOneRoundTrip(connection, tables);
          }
        });
    return pending;
  }

  private static Collection<List<NewRow>> byTable(List<List<NewRow>> callers) {
    Map<String, List<NewRow>> byTable = new TreeMap<>();
    for (List<NewRow> rows : callers) {
      rows.forEach(row -> byTable.computeIfAbsent(row.table, table -> new ArrayList<>()).add(row));
    }
    return byTable.values();
  }

  private void insert(List<List<NewRow>> callers) {
    Collection<List<NewRow>> tables = byTable(callers);
    if (database.isEmbedded()) {
      transactions.run(() -> database.use(connection -> inBatches(connection, tables)));
    } else {
      database.use(connection -> inOneRoundTrip(connection, tables));
    }
  }

  /** Statements that are sent as one are one transaction. Each gets an array for each column. */
  private static void inOneRoundTrip(Connection connection, Collection<List<NewRow>> tables)
      throws SQLException {
    var sql = new StringJoiner(";");
    tables.forEach(rows -> sql.add(rows.get(0).insertFrom("select * from unnest(%s)")));
    try (PreparedStatement statement = connection.prepareStatement(sql.toString())) {
      int bound = 0;
      for (List<NewRow> rows : tables) {
        for (int column = 0; column < rows.get(0).cells.size(); column++) {
          statement.setObject(++bound, column(rows, column));
        }
      }
      statement.execute();
    }
  }

  private static Object column(List<NewRow> rows, int column) {
    Object values = Array.newInstance(rows.get(0).cells.get(column).type(), rows.size());
    for (int index = 0; index < rows.size(); index++) {
      Array.set(values, index, rows.get(index).cells.get(column).value());
    }
    return values;
  }

  private static void inBatches(Connection connection, Collection<List<NewRow>> tables)
      throws SQLException {
    for (List<NewRow> rows : tables) {
      try (PreparedStatement statement =
          connection.prepareStatement(rows.get(0).insertFrom("values (%s)"))) {
        for (NewRow row : rows) {
          int bound = 0;
          for (NewRow.Cell cell : row.cells) {
            statement.setObject(++bound, cell.value());
          }
          statement.addBatch();
        }
        statement.executeBatch();
      }
    }
  }
}
