package org.attestry.issuance.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the rows of one kind for a note, which names the first few. */
final class RowCount {
  private static final int NAMED = 10;

  private final List<String> first = new ArrayList<>();
  private long count;

  void add(long row) {
    if (count++ < NAMED) {
      first.add(String.valueOf(row));
    }
  }

  /** Such as "rows 3, 5"; empty if there are none. */
  Optional<String> words() {
    return Optional.of(
            (count == 1 ? "row " : "rows ")
                + String.join(", ", first)
                + (count > NAMED ? " and " + (count - NAMED) + " more" : ""))
        .filter(any -> count > 0);
  }
}
