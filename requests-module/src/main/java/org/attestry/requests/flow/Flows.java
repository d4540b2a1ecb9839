package org.attestry.requests.flow;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.attestry.identity.holder.HolderErased;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.risk.Histories;

/** The store of flows. */
@Singleton
class Flows {

  private final EntityManager entities;
  private final Transactions transactions;
  private final Histories histories;
  private final Outbox outbox;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Flows(
      EntityManager entities,
      Transactions transactions,
      Histories histories,
      Outbox outbox,
      Sealer sealer,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.histories = histories;
    this.outbox = outbox;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** The row of a new flow. */
  NewRow rowOf(Flow flow) {
    return stored(flow).asRow();
  }

  /**
   * A flow that is still alive and passes the test; any other is as unknown as one that never was.
   */
  Flow get(String id, Predicate<Flow> allowed) {
    return find(id, LockModeType.NONE).filter(allowed).orElseThrow(Flows::unknown);
  }

  /**
   * Changes a flow, one request at a time. A refusal that the change gives back is thrown after the
   * commit, so a wrong try stays counted.
   */
  Flow change(Flow known, Function<Flow, Optional<Failure>> change) {
    return transactions
        .<Supplier<Flow>>call(
            () -> {
              Flow flow =
                  find(known.id.toString(), LockModeType.PESSIMISTIC_WRITE)
                      .orElseThrow(Flows::unknown);
              Optional<Failure> refusal = change.apply(flow);
              entities.merge(stored(flow));
              return () ->
                  refusal
                      .<Flow>map(
                          failure -> {
                            throw failure;
                          })
                      .orElse(flow);
            })
        .get();
  }

  Flow update(Flow known, Consumer<Flow> change) {
    return change(
        known,
        flow -> {
          change.accept(flow);
          return Optional.empty();
        });
  }

  /** Codes are sent under the hash of their contact, so they go too. */
  void erase(@Observes HolderErased erased) {
    List<String> hashes =
        erased.contacts().stream()
            .map(contact -> histories.hash(erased.actor().project(), contact))
            .toList();
    hashes.forEach(outbox::forget);
    entities
        .createQuery(
            "delete from StoredFlow f where f.phoneHash in :hashes or f.emailHash in :hashes")
        .setParameter("hashes", hashes)
        .executeUpdate();
  }

  @Transactional
  void forgetOldFlows(@Observes MinutePassed tick) {
    entities
        .createQuery("delete from StoredFlow f where f.expiresAt < :now")
        .setParameter("now", tick.now())
        .executeUpdate();
  }

  private Optional<Flow> find(String id, LockModeType lock) {
    return Ids.parse(id)
        .map(
            uuid ->
                lock == LockModeType.NONE
                    ? entities.find(StoredFlow.class, uuid)
                    : entities.find(StoredFlow.class, uuid, lock))
        .map(row -> row.open(sealer))
        .filter(flow -> flow.expiresAt.isAfter(clock.instant()));
  }

  private StoredFlow stored(Flow flow) {
    return new StoredFlow(flow, contact -> histories.hash(flow.asker, contact), sealer);
  }

  private static Failure unknown() {
    return Refusal.UNKNOWN_FLOW.because("There is no such request, or it has expired");
  }
}
