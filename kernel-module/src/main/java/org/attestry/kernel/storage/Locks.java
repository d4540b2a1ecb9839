package org.attestry.kernel.storage;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.Collection;

/**
 * Locks by name that hold across nodes until the transaction ends. Names share a fixed set of rows.
 */
@Singleton
public class Locks {
  private static final int ROWS = 256;

  private final EntityManager entities;

  @Inject
  Locks(EntityManager entities) {
    this.entities = entities;
  }

  /** Takes them in one order, so a transaction has to ask for all that it needs at once. */
  public void hold(Collection<String> names) {
    names.stream()
        .map(name -> Math.floorMod(name.hashCode(), ROWS))
        .distinct()
        .sorted()
        .forEach(
            row ->
                entities
                    .createNativeQuery("select id from named_lock where id = ? for update")
                    .setParameter(1, row)
                    .getResultList());
  }
}
