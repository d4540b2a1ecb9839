package org.attestry.kernel.outbox;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Every module's workers. They are looked up late, since they in turn use the outbox. */
@Singleton
class Workers {
  private final Map<String, Worker> byKind = new ConcurrentHashMap<>();

  private final Instance<Worker> all;

  @Inject
  Workers(Instance<Worker> all) {
    this.all = all;
  }

  /** Empty for a kind that only a newer node knows. */
  Optional<Worker> of(String kind) {
    return Optional.ofNullable(byKind.get(kind))
        .or(
            () -> {
              all.forEach(worker -> byKind.put(worker.kind(), worker));
              return Optional.ofNullable(byKind.get(kind));
            });
  }
}
