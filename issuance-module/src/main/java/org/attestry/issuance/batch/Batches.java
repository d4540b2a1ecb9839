package org.attestry.issuance.batch;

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
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.templates.template.Template;

/** Starts batches, and tells how they stand. */
@Singleton
public class Batches {
  private static final Duration RETENTION = Duration.ofDays(30);
  private static final Duration UNSTARTED_RETENTION = Duration.ofHours(6);

  private final EntityManager entities;
  private final BatchWorker worker;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Batches(
      EntityManager entities,
      BatchWorker worker,
      Sealer sealer,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.worker = worker;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** How far a batch has come. */
  public record Tally(Batch batch, long issued, long failed) {
    public boolean isPending() {
      return issued + failed < batch.total() && batch.problem().isEmpty();
    }

    /** As for an action. A batch succeeds once every row has an outcome, whatever that is. */
    public String status() {
      return isPending() ? "pending" : batch.problem().map(problem -> "failed").orElse("succeeded");
    }
  }

  /** A file's rows are being issued. */
  record BatchStarted(Actor actor, UUID target) implements Audited {}

  /** Someone was given a batch's recipients and links. */
  record BatchResultsDisclosed(Actor actor, UUID target) implements Audited {}

  @Transactional
  public Tally start(Actor issuer, Intake.Staged staged) {
    var batch = new Batch(issuer, staged, clock.instant());
    entities.persist(batch);
    worker.plan(batch);
    events.fire(new BatchStarted(issuer, batch.id()));
    return new Tally(batch, 0, 0);
  }

  public Tally get(ProjectId project, String id) {
    return tally(
        Ids.parse(id)
            .flatMap(uuid -> find(project, uuid))
            .orElseThrow(() -> Failure.notFound("There is no batch " + Documents.quote(id))));
  }

  public Optional<Batch> find(ProjectId project, UUID id) {
    return Optional.ofNullable(entities.find(Batch.class, id))
        .filter(batch -> batch.issuer().project().equals(project));
  }

  public List<Tally> latest(Template template, int count) {
    return entities
        .createQuery(
            "select b from Batch b where b.templateId = :template order by b.id desc", Batch.class)
        .setParameter("template", template.id().value())
        .setMaxResults(count)
        .getResultList()
        .stream()
        .map(this::tally)
        .toList();
  }

  /** Newest first. */
  public Page<Tally> list(ProjectId project, PageRequest page) {
    return page.fetch(
            entities
                .createQuery(
                    "select b from Batch b where b.projectId = :project and b.id < :before order by b.id desc",
                    Batch.class)
                .setParameter("project", project.value()),
            Batch::id)
        .map(this::tally);
  }

  /** Every row in the file's order, read a part at a time. */
  public Stream<Item> disclose(Actor reader, Batch batch) {
    events.fire(new BatchResultsDisclosed(reader, batch.id()));
    return entities
        .createQuery(
            "select p.id from Part p where p.batchId = :batch order by p.position", UUID.class)
        .setParameter("batch", batch.id())
        .getResultList()
        .stream()
        .flatMap(id -> entities.find(Part.class, id).items(sealer).stream());
  }

  /** Looks through all of the project's parts, since nothing outside them says who is in which. */
  void erase(@Observes HolderErased erased) {
    Set<String> contacts =
        erased.contacts().stream().map(Contact::canonical).collect(Collectors.toSet());
    for (UUID id :
        entities
            .createQuery(
                "select p.id from Part p where p.projectId = :project order by p.id", UUID.class)
            .setParameter("project", erased.actor().project().value())
            .getResultList()) {
      Part glimpse = entities.find(Part.class, id);
      entities.detach(glimpse);
      if (glimpse.items(sealer).stream().anyMatch(item -> contacts.contains(item.contact()))) {
        Part part = entities.find(Part.class, id, LockModeType.PESSIMISTIC_WRITE);
        part.rewrite(
            part.items(sealer).stream()
                .map(item -> contacts.contains(item.contact()) ? item.erased() : item)
                .toList(),
            sealer);
      }
    }
  }

  @Transactional
  void forgetOldBatches(@Observes MinutePassed tick) {
    entities
        .createQuery(
            "delete from Batch b where b.id < :limit and (b.takenBackAt is null or b.allRevokedAt is not null)")
        .setParameter("limit", Ids.firstAt(tick.now().minus(RETENTION)))
        .executeUpdate();
    entities
        .createNativeQuery(
            "delete from batch_part where id < ? and batch_id not in (select id from batch)")
        .setParameter(1, Ids.firstAt(tick.now().minus(UNSTARTED_RETENTION)))
        .executeUpdate();
  }

  private Tally tally(Batch batch) {
    Object[] sums =
        entities
            .createQuery(
                "select sum(p.issued), sum(p.failed) from Part p where p.batchId = :batch",
                Object[].class)
            .setParameter("batch", batch.id())
            .getSingleResult();
    return new Tally(batch, ((Number) sums[0]).longValue(), ((Number) sums[1]).longValue());
  }
}
