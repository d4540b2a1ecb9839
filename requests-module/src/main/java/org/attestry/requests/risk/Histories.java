package org.attestry.requests.risk;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.time.MinutePassed;

/** Counts look-ups, codes and wrong inputs for each project and contact, across nodes. */
@Singleton
public class Histories {
  private static final Duration RECENT = Duration.ofMinutes(30);
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration QUARTER = Duration.ofDays(90);

  private static final String LOOK_UPS =
      "select contact_hash, count(*) as in_quarter, count(case when happened_at > since then 1 end) as in_day"
          + " from (select contact_hash, happened_at from contact_event where contact_hash = any(?) and kind = 'LOOKED_UP') events,"
          + " (select cast(? as bigint) as since) one_day group by contact_hash";

  /** A row for each code, and one for each different wrong value. */
  private static final String RECENT_TRIES =
      "select distinct contact_hash, kind, coalesce(value_hash, cast(id as varchar)) from contact_event"
          + " where contact_hash = any(?) and happened_at > ? and kind in "
          + EnumSet.complementOf(EnumSet.of(ContactEvent.Kind.LOOKED_UP)).stream()
              .map(Enum::name)
              .collect(Collectors.joining("', '", "('", "')"));

  private final Select lookUps;
  private final Select recent;
  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;
  private final SharedReads reads;

  @Inject
  Histories(EntityManager entities, Locks locks, Sealer sealer, Clock clock, SharedReads reads) {
    this.entities = entities;
    this.lookUps = new Select(LOOK_UPS, () -> List.of(clock.instant().minus(DAY).toEpochMilli()));
    this.recent =
        new Select(RECENT_TRIES, () -> List.of(clock.instant().minus(RECENT).toEpochMilli()));
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
    this.reads = reads;
  }

  public Reading<Map<Contact, History>> reading(ProjectId project, List<Contact> contacts) {
    Map<String, Contact> byHash = new HashMap<>();
    contacts.forEach(contact -> byHash.put(hash(project, contact), contact));
    return reads
        .of(lookUps, byHash.keySet())
        .with(
            reads.of(recent, byHash.keySet()),
            (counts, tries) -> {
              Map<Contact, History> histories = new HashMap<>();
              byHash.forEach(
                  (hash, contact) -> histories.put(contact, history(hash, counts, tries)));
              return histories;
            });
  }

  /** The history, which no other request can add to until the transaction ends. */
  public History hold(ProjectId project, Contact contact) {
    locks.hold(List.of(hash(project, contact)));
    return requireNonNull(reading(project, List.of(contact)).get().get(contact));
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

  /** The row that notes a look-up. */
  public NewRow lookUp(ProjectId project, Contact contact) {
    return new ContactEvent(
            hash(project, contact), ContactEvent.Kind.LOOKED_UP, Optional.empty(), clock.instant())
        .asRow();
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

  private static History history(String hash, List<Row> counts, List<Row> tries) {
    Map<ContactEvent.Kind, Integer> recent = new EnumMap<>(ContactEvent.Kind.class);
    for (Row row : tries) {
      if (row.text("contact_hash").equals(hash)) {
        recent.merge(ContactEvent.Kind.valueOf(row.text("kind")), 1, Integer::sum);
      }
    }
    for (Row row : counts) {
      if (row.text("contact_hash").equals(hash)) {
        return new History(row.integer("in_day"), row.integer("in_quarter"), recent);
      }
    }
    return new History(0, 0, recent);
  }
}
