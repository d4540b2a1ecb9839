package org.attestry.kernel.sharing;

import java.util.List;
import java.util.function.Supplier;

/**
 * A query by index that concurrent callers can share: see {@link SharedReads}.
 *
 * @param sql whose first column is the key of a row. Its parameters are first the callers' sets,
 *     each as {@code = any(?)} and that of the keys foremost, and then the constants. H2 reads a
 *     whole index if a set is followed by a plain condition on a later column of that index.
 * @param constants the same for every caller, worked out when the query runs
 */
public record Select(String sql, Supplier<List<Object>> constants) {
  public Select(String sql) {
    this(sql, List::of);
  }
}
