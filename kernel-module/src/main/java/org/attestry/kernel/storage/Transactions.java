package org.attestry.kernel.storage;

import jakarta.annotation.Resource;
import jakarta.inject.Singleton;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.function.Supplier;

/** A transaction around part of a method, where what comes before must not hold one open. */
@Singleton
public class Transactions {
  @Resource private TransactionSynchronizationRegistry registry;

  public boolean isOpen() {
    return registry.getTransactionKey() != null;
  }

  /**
   * Guards work that a rollback must not undo. It costs far less than the interceptor of {@code
   * TxType.NEVER}.
   */
  public void requireNone() {
    if (isOpen()) {
      throw new IllegalStateException("This must not run inside a transaction");
    }
  }

  /** A value that is read once in the current transaction, however many of its parts ask. */
  public <T> T once(Object key, Class<T> type, Supplier<T> read) {
    if (registry.getResource(key) == null) {
      registry.putResource(key, read.get());
    }
    return type.cast(registry.getResource(key));
  }

  @Transactional
  public <T> T call(Supplier<T> work) {
    return work.get();
  }

  @Transactional
  public void run(Runnable work) {
    work.run();
  }
}
