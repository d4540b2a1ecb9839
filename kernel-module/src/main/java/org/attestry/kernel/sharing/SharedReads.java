package org.attestry.kernel.sharing;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.attestry.kernel.storage.Database;
import org.attestry.kernel.storage.Transactions;

/**
 * Runs the selects of concurrent requests once for all of their keys. Nobody gets rows that were
 * read before they asked. A caller inside a transaction reads alone, since it has to see that
 * transaction's changes.
 */
@Singleton
public class SharedReads {
  private final Map<List<Select>, Coalescer<List<Reading.Part>, Boolean>> lanes =
      new ConcurrentHashMap<>();

  private final Database database;
  private final Transactions transactions;

  @Inject
  SharedReads(Database database, Transactions transactions) {
    this.database = database;
    this.transactions = transactions;
  }

  /**
   * The rows of these keys, each key's in the order of the select.
   *
   * @param more further sets, of UUIDs or texts like the keys. The select gets those of other
   *     callers too, so they only spare work: the caller has to filter the rows itself.
   */
  public Reading<List<Row>> of(Select select, Collection<?> keys, Collection<?>... more) {
    List<Collection<?>> sets = new ArrayList<>(List.of(more));
    sets.add(0, new LinkedHashSet<>(keys));
    var part = new Reading.Part(select, sets);
    return new Reading<>(
        this,
        sets.stream().anyMatch(Collection::isEmpty) ? List.of() : List.of(part),
        () -> part.rows);
  }

  void fill(List<Reading.Part> parts) {
    if (parts.isEmpty()) {
      return;
    }
    if (transactions.isOpen()) {
      database.use(connection -> new Exchange(parts).oneByOne(connection));
    } else {
      lanes
          .computeIfAbsent(
              parts.stream().map(part -> part.select).toList(),
              lane -> new Coalescer<>(this::fillAll))
          .call(parts);
    }
  }

  private List<Boolean> fillAll(List<List<Reading.Part>> callers) {
    List<Reading.Part> parts = new ArrayList<>();
    callers.forEach(parts::addAll);
    var exchange = new Exchange(parts);
    database.use(database.isEmbedded() ? exchange::oneByOne : exchange::inOneRoundTrip);
    return Collections.nCopies(callers.size(), true);
  }
}
