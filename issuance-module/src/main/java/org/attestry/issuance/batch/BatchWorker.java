package org.attestry.issuance.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Sql;

/**
 * Issues a batch's parts. Two jobs take turns through them, so that one signs while the other
 * commits.
 */
@Singleton
class BatchWorker implements Worker {
  private static final int JOBS = 2;

  private final EntityManager entities;
  private final Outbox outbox;
  private final Sealer sealer;
  private final RowIssuer issuer;

  @Inject
  BatchWorker(EntityManager entities, Outbox outbox, Sealer sealer, RowIssuer issuer) {
    this.entities = entities;
    this.outbox = outbox;
    this.sealer = sealer;
    this.issuer = issuer;
  }

  void plan(Batch batch) {
    UUID project = batch.issuer().project().value();
    for (int turn = 0; turn < JOBS; turn++) {
      outbox.add(
          new NewJob(
              project,
              kind(),
              project.toString(),
              batch.id().toString(),
              Documents.object().add("turn", turn).add("of", JOBS).build()));
    }
  }

  @Override
  public String kind() {
    return "batch";
  }

  @Override
  public int width() {
    return JOBS;
  }

  @Override
  public Progress work(Job job) {
    Optional<Batch> batch = batchOf(job).filter(known -> known.takenBackAt().isEmpty());
    Optional<Part> next = batch.flatMap(known -> nextPart(known, job));
    if (next.isEmpty()) {
      return Progress.done();
    }
    List<RowIssuer.Ready> rows =
        next.get().items(sealer).stream()
            .map(item -> issuer.prepare(batch.orElseThrow(), item))
            .toList();
    return Progress.again(
        Duration.ZERO,
        () -> {
          Part part = entities.find(Part.class, next.get().id(), LockModeType.PESSIMISTIC_WRITE);
          // An erasure may have changed it meanwhile, and then it is read again.
          if (!part.isDone() && part.revision() == next.get().revision()) {
            part.finish(rows.stream().map(RowIssuer.Ready::store).toList(), sealer);
          }
        });
  }

  @Override
  public void failed(Job job, String reason, boolean forGood) {
    batchOf(job).filter(batch -> forGood).ifPresent(batch -> batch.note(Optional.of(reason)));
  }

  @Override
  public void revived(Job job) {
    batchOf(job).ifPresent(batch -> batch.note(Optional.empty()));
  }

  private Optional<Part> nextPart(Batch batch, Job job) {
    return Sql.rows(
            entities,
            Part.class,
            "select * from batch_part where batch_id = ? and done = false and mod(position, ?) = ? order by batch_id, done, position limit 1",
            batch.id(),
            job.payload().getInt("of"),
            job.payload().getInt("turn"))
        .stream()
        .findFirst();
  }

  private Optional<Batch> batchOf(Job job) {
    return Optional.ofNullable(entities.find(Batch.class, UUID.fromString(job.subject())));
  }
}
