package org.attestry.kernel.outbox;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.MinutePassed;

/** Adds, lists and revives jobs. Each method works in the caller's transaction. */
@Singleton
public class Outbox {
  private static final Duration FAILED_RETENTION = Duration.ofDays(30);

  private final EntityManager entities;
  private final Workers workers;
  private final Sealer sealer;
  private final Event<JobAdded> added;
  private final Clock clock;

  @Inject
  Outbox(
      EntityManager entities, Workers workers, Sealer sealer, Event<JobAdded> added, Clock clock) {
    this.entities = entities;
    this.workers = workers;
    this.sealer = sealer;
    this.added = added;
    this.clock = clock;
  }

  public void add(NewJob job) {
    add(job, Duration.ZERO);
  }

  public void add(NewJob job, Duration delay) {
    entities.persist(new StoredJob(job, clock.instant(), delay, sealer));
    added.fire(new JobAdded());
  }

  /** Has the waiting jobs of a lane run now, since what they waited for has happened. */
  public void hurry(String kind, String lane) {
    entities
        .createQuery(
            "update StoredJob j set j.dueAt = :now where j.lane = :lane and j.claim = 0 and j.dueAt > :now")
        .setParameter("now", clock.instant())
        .setParameter("lane", sealer.keyedHex("lane", kind + " " + lane))
        .executeUpdate();
    added.fire(new JobAdded());
  }

  /** Whether a later job about the same subject is still to be done. */
  public boolean hasSuccessor(Job job) {
    return !entities
        .createQuery(
            "select j.id from StoredJob j where j.subject = :subject and j.id > :id and j.dueAt is not null",
            UUID.class)
        .setParameter("subject", job.subject())
        .setParameter("id", job.id())
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  /** Drops every job about a subject, along with what the jobs hold. */
  public void forget(String subject) {
    entities
        .createQuery("delete from StoredJob j where j.subject = :subject")
        .setParameter("subject", subject)
        .executeUpdate();
  }

  /** The same for one kind. Says whether there were any. */
  public boolean forget(String subject, String kind) {
    return entities
            .createQuery("delete from StoredJob j where j.subject = :subject and j.kind = :kind")
            .setParameter("subject", subject)
            .setParameter("kind", kind)
            .executeUpdate()
        > 0;
  }

  public Page<StoredJob> list(UUID owner, boolean failed, PageRequest page) {
    return page.fetch(
        entities
            .createQuery(
                "select j from StoredJob j where j.ownerId = :owner and j.dueAt is "
                    + (failed ? "null" : "not null")
                    + " and j.id < :before order by j.id desc",
                StoredJob.class)
            .setParameter("owner", owner),
        StoredJob::id);
  }

  /** The unfinished jobs about a subject, oldest first. */
  public List<StoredJob> about(UUID owner, String subject) {
    return entities
        .createQuery(
            "select j from StoredJob j where j.subject = :subject and j.ownerId = :owner order by j.id",
            StoredJob.class)
        .setParameter("subject", subject)
        .setParameter("owner", owner)
        .getResultList();
  }

  /** Has a failed or waiting job run now. */
  public StoredJob retry(UUID owner, String id) {
    StoredJob job =
        Ids.parse(id)
            .map(uuid -> entities.find(StoredJob.class, uuid, LockModeType.PESSIMISTIC_WRITE))
            .filter(found -> found.owner().equals(owner))
            .orElseThrow(
                () -> Failure.notFound("There is no unfinished job " + Documents.quote(id)));
    if (job.claim() == 0) {
      job.resume(clock.instant());
      // Jobs that share their work, as a batch's do, fail together and go on together.
      entities
          .createQuery(
              "select j from StoredJob j where j.subject = :subject and j.lane = :lane and j.dueAt is null",
              StoredJob.class)
          .setParameter("subject", job.subject())
          .setParameter("lane", job.lane())
          .getResultList()
          .forEach(sibling -> sibling.resume(clock.instant()));
      workers.of(job.kind()).ifPresent(worker -> worker.revived(job.open(sealer)));
      added.fire(new JobAdded());
    }
    return job;
  }

  @Transactional
  void forgetOldFailures(@Observes MinutePassed tick) {
    entities
        .createQuery("delete from StoredJob j where j.dueAt is null and j.createdAt < :limit")
        .setParameter("limit", tick.now().minus(FAILED_RETENTION))
        .executeUpdate();
  }

  /** Of all owners. */
  public long count(boolean failed) {
    return entities
        .createQuery(
            "select count(j) from StoredJob j where j.dueAt is " + (failed ? "null" : "not null"),
            Long.class)
        .getSingleResult();
  }
}
