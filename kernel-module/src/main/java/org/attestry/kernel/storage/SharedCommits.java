package org.attestry.kernel.storage;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Lets concurrent requests share one transaction, and so one wait for the disk. Nobody is answered
 * before it has committed. If any part fails, all are rolled back and each is run again by itself.
 */
@Singleton
public class SharedCommits {
  private final Coalescer<Runnable, Boolean> together = new Coalescer<>(this::tryTogether);

  private final Transactions transactions;

  @Inject
  SharedCommits(Transactions transactions) {
    this.transactions = transactions;
  }

  /** The work has to be short, and to change nothing but the database, since it may run twice. */
  public <T> T call(Supplier<T> work) {
    var result = new AtomicReference<T>();
    return together.call(() -> result.set(work.get()))
        ? requireNonNull(result.get())
        : transactions.call(work);
  }

  private List<Boolean> tryTogether(List<Runnable> parts) {
    try {
      transactions.run(() -> parts.forEach(Runnable::run));
      return Collections.nCopies(parts.size(), true);
    } catch (RuntimeException e) {
      if (parts.size() == 1 || Database.isOutage(e)) {
        throw e;
      }
      return Collections.nCopies(parts.size(), false);
    }
  }
}
