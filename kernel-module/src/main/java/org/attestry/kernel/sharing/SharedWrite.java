package org.attestry.kernel.sharing;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.attestry.kernel.storage.Database;

/**
 * Writes the parts of concurrent callers in one transaction. If that fails, each caller's is tried
 * again by itself, so nobody fails for another's fault.
 */
final class SharedWrite<P> {
  private final Coalescer<P, Boolean> together = new Coalescer<>(this::tryTogether);
  private final Consumer<List<P>> transaction;

  /** The transaction commits all of the parts, or throws and commits none. */
  SharedWrite(Consumer<List<P>> transaction) {
    this.transaction = transaction;
  }

  void run(P part) {
    if (!together.call(part)) {
      transaction.accept(List.of(part));
    }
  }

  private List<Boolean> tryTogether(List<P> parts) {
    try {
      transaction.accept(parts);
      return Collections.nCopies(parts.size(), true);
    } catch (RuntimeException e) {
      // After an outage it is unknown whether they were committed.
      if (parts.size() == 1 || Database.isOutage(e)) {
        throw e;
      }
      return Collections.nCopies(parts.size(), false);
    }
  }
}
