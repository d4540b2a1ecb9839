package org.attestry.issuance.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/**
 * Issues a batch's parts. Two jobs take turns through them, so that one signs while the other
 * commits.
 */
@Singleton
class BatchWorker implements Worker {
  private static final int JOBS = 2;

  private final EntityManager entities;
  private final Outbox outbox;
  private final Templates templates;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final Sealer sealer;

  @Inject
  BatchWorker(
      EntityManager entities,
      Outbox outbox,
      Templates templates,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      Sealer sealer) {
    this.entities = entities;
    this.outbox = outbox;
    this.templates = templates;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.sealer = sealer;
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
    Optional<Batch> batch = batchOf(job);
    Optional<Part> next = batch.flatMap(known -> nextPart(known, job));
    if (next.isEmpty()) {
      return Progress.done();
    }
    Template template = templates.get(batch.orElseThrow().template());
    List<NewCredential> credentials = new ArrayList<>();
    List<Item> outcomes =
        next.get().items(sealer).stream()
            .map(item -> prepare(template, item, credentials))
            .toList();
    return Progress.again(
        Duration.ZERO,
        () -> {
          Part part = entities.find(Part.class, next.get().id(), LockModeType.PESSIMISTIC_WRITE);
          // An erasure may have changed it meanwhile, and then it is read again.
          if (!part.isDone() && part.revision() == next.get().revision()) {
            credentials.forEach(credential -> register.add(batch.get().issuer(), credential));
            part.finish(outcomes, sealer);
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

  private Item prepare(Template template, Item item, List<NewCredential> credentials) {
    try {
      return item.request()
          .map(
              request -> {
                NewCredential credential =
                    issuer.prepare(template, requests.read(template, request));
                credentials.add(credential);
                return item.issued(credential.id());
              })
          .orElse(item);
    } catch (Failure failure) {
      return item.failed(failure.getMessage().replaceAll("(^|; )/(credential/(subject/)?)?", "$1"));
    }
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
