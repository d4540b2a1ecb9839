package org.attestry.kernel.storage;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.function.Supplier;

/** A transaction around part of a method, where what comes before must not hold one open. */
@Singleton
public class Transactions {
  @Transactional
  public <T> T call(Supplier<T> work) {
    return work.get();
  }

  @Transactional
  public void run(Runnable work) {
    work.run();
  }
}
