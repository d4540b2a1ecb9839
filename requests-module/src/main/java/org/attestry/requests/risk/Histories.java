package org.attestry.requests.risk;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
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
import org.attestry.kernel.time.MinutePassed;

/** Counts look-ups, codes and wrong inputs for each project and contact, across nodes. */
@Singleton
public class Histories {
  private static final Duration RECENT = Duration.ofMinutes(30);
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration QUARTER = Duration.ofDays(90);

  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Histories(EntityManager entities, Locks locks, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
  }

  public History of(ProjectId project, Contact contact) {
    Instant now = clock.instant();
    List<?> rows =
        entities
            .createNativeQuery(
                "select kind, count(*), count(case when happened_at > ? then 1 end),"
                    + " count(distinct case when happened_at > ? then coalesce(value_hash, cast(id as varchar)) end)"
                    + " from contact_event where contact_hash = ? group by kind")
            .setParameter(1, now.minus(DAY).toEpochMilli())
            .setParameter(2, now.minus(RECENT).toEpochMilli())
            .setParameter(3, hash(project, contact))
            .getResultList();
    int[] lookups = new int[2];
    Map<ContactEvent.Kind, Integer> recent = new EnumMap<>(ContactEvent.Kind.class);
    for (Object result : rows) {
      Object[] row = (Object[]) result;
      var kind = ContactEvent.Kind.valueOf((String) row[0]);
      recent.put(kind, ((Number) row[3]).intValue());
      if (kind == ContactEvent.Kind.LOOKED_UP) {
        Arrays.setAll(lookups, column -> ((Number) row[2 - column]).intValue());
      }
    }
    return new History(lookups[0], lookups[1], recent);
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
}
