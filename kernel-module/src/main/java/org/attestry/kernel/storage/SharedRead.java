package org.attestry.kernel.storage;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A query that concurrent requests share: it runs once for all of their keys. A caller inside a
 * transaction runs it alone, since it has to see that transaction's changes.
 */
public final class SharedRead<K, R> {
  private final Transactions transactions;
  private final Function<List<K>, List<R>> query;
  private final Coalescer<Collection<K>, List<R>> together;

  /** The query gets distinct keys, and gives the rows of all of them. */
  public SharedRead(
      Transactions transactions, Function<List<K>, List<R>> query, Function<R, K> keyOf) {
    this.transactions = transactions;
    this.query = query;
    this.together =
        new Coalescer<>(
            callers -> {
              Map<K, List<R>> rows =
                  query
                      .apply(callers.stream().flatMap(Collection::stream).distinct().toList())
                      .stream()
                      .collect(Collectors.groupingBy(keyOf));
              return callers.stream()
                  .map(
                      keys ->
                          keys.stream()
                              .distinct()
                              .flatMap(key -> rows.getOrDefault(key, List.of()).stream())
                              .toList())
                  .toList();
            });
  }

  /** Other callers may get the same row objects, so they must not be changed. */
  public List<R> rowsOf(Collection<K> keys) {
    if (keys.isEmpty()) {
      return List.of();
    }
    return transactions.isOpen()
        ? query.apply(keys.stream().distinct().toList())
        : together.call(keys);
  }
}
