package org.attestry.kernel.sharing;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.attestry.kernel.storage.Transactions;

/**
 * Lets concurrent requests share one transaction, and so one wait for the disk. Nobody is answered
 * before it has committed.
 */
@Singleton
public class SharedCommits {
  private final SharedWrite<Runnable> together;

  @Inject
  SharedCommits(Transactions transactions) {
    this.together =
        new SharedWrite<>(parts -> transactions.run(() -> parts.forEach(Runnable::run)));
  }

  /** The work has to be short, and to change nothing but the database, since it may run twice. */
  public <T> T call(Supplier<T> work) {
    var result = new AtomicReference<T>();
    together.run(() -> result.set(work.get()));
    return requireNonNull(result.get());
  }
}
