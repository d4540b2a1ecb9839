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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** The hash is its only condition, so that both databases find the rows by their index. */
  static final String COUNTS =
      "select contact_hash, kind, value_hash, count(*) as in_quarter, count(case when happened_at > day_ago then 1 end) as in_day,"
          + " count(case when happened_at > lately then 1 end) as recent"
          + " from (select * from contact_event where contact_hash = any(?)) events,"
          + " (select cast(? as bigint) as day_ago, cast(? as bigint) as lately) limits group by contact_hash, kind, value_hash";

  private final Select counts;
  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;
  private final SharedReads reads;

  @Inject
  Histories(EntityManager entities, Locks locks, Sealer sealer, Clock clock, SharedReads reads) {
    this.entities = entities;
    this.counts =
        new Select(COUNTS, () -> List.of(millisAgo(clock, DAY), millisAgo(clock, RECENT)));
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
    this.reads = reads;
  }

  public Reading<Map<Contact, History>> reading(ProjectId project, List<Contact> contacts) {
    Map<String, Contact> byHash = new HashMap<>();
    contacts.forEach(contact -> byHash.put(hash(project, contact), contact));
    return reads
        .of(counts, byHash.keySet())
        .map(
            rows -> {
              Map<Contact, History> histories = new HashMap<>();
              byHash.forEach((hash, contact) -> histories.put(contact, history(hash, rows)));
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

  private static long millisAgo(Clock clock, Duration span) {
    return clock.instant().minus(span).toEpochMilli();
  }

  private static History history(String hash, List<Row> rows) {
    Map<ContactEvent.Kind, Integer> recent = new EnumMap<>(ContactEvent.Kind.class);
    int inDay = 0;
    int inQuarter = 0;
    for (Row row : rows) {
      if (row.text("contact_hash").equals(hash)) {
        var kind = ContactEvent.Kind.valueOf(row.text("kind"));
        if (kind == ContactEvent.Kind.LOOKED_UP) {
          inDay = row.integer("in_day");
          inQuarter = row.integer("in_quarter");
        } else if (row.integer("recent") > 0) {
          // Each code counts, but the same wrong value only once.
          recent.merge(kind, row.has("value_hash") ? 1 : row.integer("recent"), Integer::sum);
        }
      }
    }
    return new History(inDay, inQuarter, recent);
  }
}
