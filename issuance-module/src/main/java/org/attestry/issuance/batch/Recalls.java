package org.attestry.issuance.batch;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Revocations;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Sql;

/**
 * Takes batches back, a part at a time: what a part has issued is revoked, with its corrections,
 * and a part that still waits is never issued. The part's lock decides which of the two it is.
 */
@Singleton
public class Recalls implements Worker {
  private final EntityManager entities;
  private final Batches batches;
  private final Revocations revocations;
  private final Outbox outbox;
  private final Sealer sealer;
  private final Event<BatchTakenBack> events;
  private final Clock clock;

  @Inject
  Recalls(
      EntityManager entities,
      Batches batches,
      Revocations revocations,
      Outbox outbox,
      Sealer sealer,
      Event<BatchTakenBack> events,
      Clock clock) {
    this.entities = entities;
    this.batches = batches;
    this.revocations = revocations;
    this.outbox = outbox;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** All that a batch has issued is being revoked. */
  record BatchTakenBack(Actor actor, UUID target) implements Audited {}

  /** Taking it back again changes nothing. */
  @Transactional
  public Batch takeBack(Actor actor, String id) {
    UUID known = batches.get(actor.project(), id).batch().id();
    Batch batch = entities.find(Batch.class, known, LockModeType.PESSIMISTIC_WRITE);
    if (batch.takenBackAt().isEmpty()) {
      batch.takeBack(clock.instant());
      plan(actor, known.toString(), 0);
      events.fire(new BatchTakenBack(actor, known));
    }
    return batch;
  }

  @Override
  public String kind() {
    return "batch-recall";
  }

  @Override
  public Progress work(Job job) {
    return Progress.done(() -> takePartBack(job));
  }

  private void takePartBack(Job job) {
    var actor = new Actor(new ProjectId(job.owner()), job.payload().getString("actor"));
    UUID batch = UUID.fromString(job.subject());
    int position = job.payload().getInt("position");
    List<UUID> next =
        Sql.rows(
            entities,
            UUID.class,
            "select id from batch_part where batch_id = ? and done in (true, false) and position = ?",
            batch,
            position);
    if (next.isEmpty()) {
      entities.find(Batch.class, batch, LockModeType.PESSIMISTIC_WRITE).allRevoked(clock.instant());
      return;
    }
    Part part = entities.find(Part.class, next.get(0), LockModeType.PESSIMISTIC_WRITE);
    List<Item> items = part.items(sealer);
    if (!part.isDone()) {
      part.finish(
          items.stream()
              .map(
                  item ->
                      item.request().isPresent() ? item.failed("the batch was taken back") : item)
              .toList(),
          sealer);
    }
    for (Item item : items) {
      item.credential().ifPresent(id -> revocations.revokeWithCorrections(actor, id));
    }
    plan(actor, job.subject(), position + 1);
  }

  private void plan(Actor actor, String batch, int position) {
    outbox.add(
        new NewJob(
            actor.project().value(),
            kind(),
            actor.project().toString(),
            batch,
            Documents.object().add("actor", actor.name()).add("position", position).build()));
  }
}
