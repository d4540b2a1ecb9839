package org.attestry.kernel.sharing;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;

/** Runs each select of some parts once, and gives every part the rows of its own keys. */
final class Exchange {
  /**
   * PostgreSQL would plan a select again for each length of array, which takes longer than running
   * it. A kept plan may have been made while its table was tiny, so it must not be a table scan.
   * Both settings end with the exchange's transaction.
   */
  private static final String KEEP_PLANS =
      "select set_config('plan_cache_mode', 'force_generic_plan', true),"
          + " set_config('enable_seqscan', 'off', true)";

  private final Collection<List<Reading.Part>> groups;

  Exchange(List<Reading.Part> parts) {
    Map<Select, List<Reading.Part>> bySelect = new LinkedHashMap<>();
    for (Reading.Part part : parts) {
      bySelect.computeIfAbsent(part.select, select -> new ArrayList<>()).add(part);
    }
    this.groups = bySelect.values();
  }

  /** Only on PostgreSQL, and outside a transaction. */
  void inOneRoundTrip(Connection connection) throws SQLException {
    var sql = new StringJoiner(";").add(KEEP_PLANS);
    groups.forEach(group -> sql.add(group.get(0).select.sql()));
    try (PreparedStatement statement = connection.prepareStatement(sql.toString())) {
      int bound = 0;
      for (List<Reading.Part> group : groups) {
        bound = bind(statement, bound, group);
      }
      statement.execute();
      for (List<Reading.Part> group : groups) {
        statement.getMoreResults();
        handOut(statement.getResultSet(), group);
      }
    }
  }

  void oneByOne(Connection connection) throws SQLException {
    for (List<Reading.Part> group : groups) {
      try (PreparedStatement statement = connection.prepareStatement(group.get(0).select.sql())) {
        bind(statement, 0, group);
        handOut(statement.executeQuery(), group);
      }
    }
  }

  /** Sets the parameters after the first {@code bound}, and gives how many are set then. */
  private static int bind(PreparedStatement statement, int bound, List<Reading.Part> group)
      throws SQLException {
    int index = bound;
    for (int place = 0; place < group.get(0).sets.size(); place++) {
      Set<Object> union = new HashSet<>();
      for (Reading.Part part : group) {
        union.addAll(part.sets.get(place));
      }
      statement.setObject(
          ++index,
          union.iterator().next() instanceof UUID
              ? union.toArray(new UUID[0])
              : union.toArray(new String[0]));
    }
    for (Object constant : group.get(0).select.constants().get()) {
      statement.setObject(++index, constant);
    }
    return index;
  }

  private static void handOut(ResultSet result, List<Reading.Part> group) throws SQLException {
    Map<Object, List<Row>> byKey = Row.byKey(result);
    for (Reading.Part part : group) {
      List<Row> own = new ArrayList<>();
      part.sets.get(0).forEach(key -> own.addAll(byKey.getOrDefault(key, List.of())));
      part.rows = own;
      part.read = true;
    }
  }
}
