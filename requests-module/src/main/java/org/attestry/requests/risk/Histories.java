package org.attestry.requests.risk;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.SharedRead;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.time.MinutePassed;

/** Counts look-ups, codes and wrong inputs for each project and contact, across nodes. */
@Singleton
public class Histories {
  private static final Duration RECENT = Duration.ofMinutes(30);
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration QUARTER = Duration.ofDays(90);

  private final SharedRead<String, Object[]> counts;
  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Histories(
      EntityManager entities, Transactions transactions, Locks locks, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.counts = new SharedRead<>(transactions, this::count, row -> (String) row[0]);
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
  }

  public History of(ProjectId project, Contact contact) {
    Map<ContactEvent.Kind, Integer> recent = new EnumMap<>(ContactEvent.Kind.class);
    History history = new History(0, 0, recent);
    for (Object[] row : counts.rowsOf(List.of(hash(project, contact)))) {
      var kind = ContactEvent.Kind.valueOf((String) row[1]);
      recent.put(kind, ((Number) row[4]).intValue());
      if (kind == ContactEvent.Kind.LOOKED_UP) {
        history = new History(((Number) row[3]).intValue(), ((Number) row[2]).intValue(), recent);
      }
    }
    return history;
  }

  /** The history, which no other request can add to until the transaction ends. */
  public History hold(ProjectId project, Contact contact) {
    locks.hold(List.of(hash(project, contact)));
    return of(project, contact);
  }

  public void note(
      ProjectId project, Contact contact, ContactEvent.Kind kind, Optional<String> value) {
    String hash = hash(project, contact);
    entities.persist(
        new ContactEvent(
            hash,
            kind,
            value.map(text -> sealer.keyedHex("wrong-input", hash + text)),
            clock.instant()));
  }

  /** What stands for the contact in rows and jobs. */
  public String hash(ProjectId project, Contact contact) {
    return sealer.keyedHex("history", project + contact.canonical());
  }

  /** Recent wrong inputs and codes stay, or erasing would be a way to get more tries. */
  void erase(@Observes HolderErased erased) {
    entities
        .createQuery(
            "delete from ContactEvent e where e.contactHash in :hashes and (e.kind = :lookup or e.happenedAt < :recent)")
        .setParameter(
            "hashes",
            erased.contacts().stream()
                .map(contact -> hash(erased.actor().project(), contact))
                .toList())
        .setParameter("lookup", ContactEvent.Kind.LOOKED_UP)
        .setParameter("recent", clock.instant().minus(RECENT))
        .executeUpdate();
  }

  @Transactional
  void forgetOldEvents(@Observes MinutePassed tick) {
    entities
        .createQuery("delete from ContactEvent e where e.id < :limit")
        .setParameter("limit", Ids.firstAt(tick.now().minus(QUARTER)))
        .executeUpdate();
  }

  /**
   * For each contact and kind: all events, those of the last day, and the different recent ones.
   */
  private List<Object[]> count(List<String> hashes) {
    Instant now = clock.instant();
    return Sql.rows(
        entities,
        Object[].class,
        "select contact_hash, kind, count(*), count(case when happened_at > ? then 1 end),"
            + " count(distinct case when happened_at > ? and kind <> 'LOOKED_UP' then coalesce(value_hash, cast(id as varchar)) end)"
            + " from contact_event where contact_hash = any(?) group by contact_hash, kind",
        now.minus(DAY).toEpochMilli(),
        now.minus(RECENT).toEpochMilli(),
        Sql.texts(hashes));
  }
}
