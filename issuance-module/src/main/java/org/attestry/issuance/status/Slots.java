package org.attestry.issuance.status;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.storage.Transactions;

/**
 * Hands out status slots. A node leases a few hundred at a time, in a transaction of its own, so
 * that issuing locks no shared row. Slots that a stopped node had left are never used.
 */
@Singleton
public class Slots {
  private static final int LEASE = 512;

  private final Map<Owner, Deque<Slot>> leases = new ConcurrentHashMap<>();
  private final EntityManager entities;
  private final Transactions transactions;
  private final Clock clock;

  private record Owner(ProjectId project, Did issuer) {}

  @Inject
  Slots(EntityManager entities, Transactions transactions, Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.clock = clock;
  }

  /** A slot that no node has given out before. A rollback around it would undo that promise. */
  public Slot take(ProjectId project, Did issuer) {
    transactions.requireNone();
    var owner = new Owner(project, issuer);
    Deque<Slot> mine = leases.computeIfAbsent(owner, key -> new ArrayDeque<>());
    synchronized (mine) {
      while (mine.isEmpty()) {
        mine.addAll(transactions.call(() -> lease(owner)));
      }
      return mine.remove();
    }
  }

  private List<Slot> lease(Owner owner) {
    List<UUID> open =
        entities
            .createQuery(
                "select l.id from StatusList l where l.projectId = :project and l.issuerDid = :issuer"
                    + " and l.leased < :size order by l.id",
                UUID.class)
            .setParameter("project", owner.project().value())
            .setParameter("issuer", owner.issuer().value())
            .setParameter("size", Bitstring.SIZE)
            .getResultList();
    if (!open.isEmpty()) {
      return entities
          .find(StatusList.class, open.get(0), LockModeType.PESSIMISTIC_WRITE)
          .lease(LEASE);
    }
    var fresh = new StatusList(owner.project(), owner.issuer(), clock.instant());
    entities.persist(fresh);
    return fresh.lease(LEASE);
  }
}
