package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/** The store of credentials. Nothing about their status is cached, so every node agrees at once. */
@Singleton
public class Credentials {
  private final EntityManager entities;
  private final Templates templates;
  private final Holders holders;
  private final Sealer sealer;
  private final Event<Object> events;
  private final Clock clock;

  /** What verifying needs to know about a credential that was issued here. */
  public record OwnRecord(Template template, boolean revoked) {}

  @Inject
  Credentials(
      EntityManager entities,
      Templates templates,
      Holders holders,
      Sealer sealer,
      Event<Object> events,
      Clock clock) {
    this.entities = entities;
    this.templates = templates;
    this.holders = holders;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** One insert, and one more for a custodial holder, in the caller's transaction. */
  public void add(Actor issuer, NewCredential issued) {
    holders.remember(issued.template().project(), issued.holder());
    entities.persist(
        new StoredCredential(issued, issuer, holders.lookup(issued.holder().did()), sealer));
    events.fire(new CredentialIssued(issued.id(), issued.template()));
  }

  /** A credential that the caller may read; any other is as unknown as one that does not exist. */
  public StoredCredential readableBy(Caller caller, String id) {
    return CredentialId.parse(id)
        .flatMap(this::find)
        .filter(stored -> templates.get(stored.template()).showsCredentialsTo(caller))
        .orElseThrow(() -> unknown(id));
  }

  public Optional<StoredCredential> find(ProjectId project, CredentialId id) {
    return find(id).filter(stored -> stored.project().equals(project));
  }

  /** The signed credential. Its reader is audited before it is opened. */
  public JsonObject disclose(Actor reader, StoredCredential stored) {
    events.fire(new CredentialDisclosed(reader.in(stored.project()), stored.id()));
    return stored.body(sealer);
  }

  public Details detailsOf(StoredCredential stored) {
    return stored.details(sealer);
  }

  /** Our record of this very credential. Anyone can copy an id, so the digest has to match too. */
  public Optional<OwnRecord> recordOf(CredentialId id, Proven proven) {
    return entities
        .createQuery(
            "select c.digest, c.templateId, c.revokedAt from StoredCredential c where c.id = :id",
            Object[].class)
        .setParameter("id", id.value())
        .getResultList()
        .stream()
        .filter(row -> proven.hasDigest((byte[]) row[0]))
        .map(row -> new OwnRecord(templates.get(new TemplateId((UUID) row[1])), row[2] != null))
        .findFirst();
  }

  /** Revoking again changes nothing. */
  @Transactional
  public StoredCredential revoke(Actor actor, String id) {
    StoredCredential stored =
        CredentialId.parse(id)
            .flatMap(known -> find(actor.project(), known))
            .orElseThrow(() -> unknown(id));
    entities.refresh(stored, LockModeType.PESSIMISTIC_WRITE);
    if (stored.revokedAt().isEmpty()) {
      stored.revoke(clock.instant());
      events.fire(new CredentialRevoked(actor, stored.id()));
    }
    return stored;
  }

  public Page<StoredCredential> list(ProjectId project, CredentialFilter filter, PageRequest page) {
    var jpql = new StringBuilder("select c from StoredCredential c where c.projectId = :project");
    filter.template().ifPresent(id -> jpql.append(" and c.templateId = :template"));
    filter.recipient().ifPresent(whom -> jpql.append(" and c.holderLookup = :holder"));
    filter.standing().ifPresent(standing -> jpql.append(" and ").append(standing.condition()));
    TypedQuery<StoredCredential> query =
        entities
            .createQuery(jpql + " and c.id < :before order by c.id desc", StoredCredential.class)
            .setParameter("project", project.value());
    filter.template().ifPresent(id -> query.setParameter("template", id));
    filter
        .recipient()
        .ifPresent(
            whom ->
                query.setParameter("holder", holders.lookup(holders.resolve(project, whom).did())));
    filter
        .standing()
        .filter(standing -> standing != Standing.REVOKED)
        .ifPresent(any -> query.setParameter("now", clock.instant()));
    return page.fetch(query, stored -> stored.id().value());
  }

  private Optional<StoredCredential> find(CredentialId id) {
    return Optional.ofNullable(entities.find(StoredCredential.class, id.value()));
  }

  public static Failure unknown(String id) {
    return Failure.notFound("There is no credential " + Documents.quote(id));
  }
}
