package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.identity.access.Caller;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;
import org.attestry.types.envelope.Envelope;

/** Finds stored credentials. Nothing about their status is cached, so every node agrees at once. */
@Singleton
public class Credentials {

  private static final Select REVOKED =
      new Select("select id from credential where id = any(?) and revoked_at is not null");

  private static final Select ENDED =
      new Select(
          "select id from credential where id = any(?) and (revoked_at is not null or suspended_at is not null)");
  private static final Select LINKS =
      new Select("select id, link_number, link_closed_at from credential where id = any(?)");
  private static final Select BY_ID =
      new Select("select " + StoredCredential.COLUMNS + " from credential where id = any(?)");

  private final EntityManager entities;
  private final Templates templates;
  private final Holders holders;
  private final Sealer sealer;
  private final Event<CredentialDisclosed> disclosed;
  private final Clock clock;
  private final SharedReads reads;

  @Inject
  Credentials(
      EntityManager entities,
      Templates templates,
      Holders holders,
      Sealer sealer,
      Event<CredentialDisclosed> disclosed,
      Clock clock,
      SharedReads reads) {
    this.entities = entities;
    this.templates = templates;
    this.holders = holders;
    this.sealer = sealer;
    this.disclosed = disclosed;
    this.clock = clock;
    this.reads = reads;
  }

  /** A credential that the caller may read; any other is as unknown as one that does not exist. */
  public StoredCredential readableBy(Caller caller, String id) {
    return CredentialId.parse(id)
        .flatMap(this::find)
        .filter(stored -> templates.get(stored.template()).showsCredentialsTo(caller))
        .orElseThrow(() -> unknown(id));
  }

  public StoredCredential get(ProjectId project, String id) {
    return CredentialId.parse(id)
        .flatMap(known -> find(project, known))
        .orElseThrow(() -> unknown(id));
  }

  public Optional<StoredCredential> find(ProjectId project, CredentialId id) {
    return find(id).filter(stored -> stored.project().equals(project));
  }

  public Optional<StoredCredential> find(CredentialId id) {
    return Optional.ofNullable(entities.find(StoredCredential.class, id.value()));
  }

  /** The row as it stands, read together with those of concurrent requests. Changing it is idle. */
  public Optional<StoredCredential> snapshot(CredentialId id) {
    return snapshots(List.of(id)).stream().findFirst();
  }

  /** The same for several, in their order. */
  public List<StoredCredential> snapshots(List<CredentialId> ids) {
    return reads.of(BY_ID, ids.stream().map(CredentialId::value).toList()).get().stream()
        .map(StoredCredential::new)
        .toList();
  }

  public List<StoredCredential> findAll(Collection<CredentialId> ids) {
    return ids.isEmpty()
        ? List.of()
        : where("c.id in :ids")
            .setParameter("ids", ids.stream().map(CredentialId::value).toList())
            .getResultList();
  }

  public Optional<StoredCredential> at(Slot slot) {
    return where("c.statusListId = :list and c.statusIndex = :index")
        .setParameter("list", slot.list())
        .setParameter("index", slot.index())
        .getResultList()
        .stream()
        .findFirst();
  }

  public Optional<StoredCredential> withToken(TemplateId template, long tokenId) {
    return where("c.templateId = :template and c.tokenId = :token")
        .setParameter("template", template.value())
        .setParameter("token", tokenId)
        .getResultList()
        .stream()
        .findFirst();
  }

  /** The valid credentials that these holders have from these templates, newest first. */
  public List<StoredCredential> validOf(
      Collection<String> lookups, Collection<TemplateId> from, int limit) {
    return where(
            "c.holderLookup in :holders and c.templateId in :templates and "
                + Standing.VALID.condition()
                + " order by c.id desc")
        .setParameter("holders", lookups)
        .setParameter("templates", from.stream().map(TemplateId::value).toList())
        .setParameter("now", clock.instant())
        .setMaxResults(limit)
        .getResultList();
  }

  /** What a holder has from these templates that is published and not replaced, newest first. */
  public List<StoredCredential> currentOf(String lookup, Collection<TemplateId> from, int limit) {
    return where(
            "c.holderLookup = :holder and c.templateId in :templates and c.stage = :stage and c.replacedBy is null order by c.holderLookup, c.id desc")
        .setParameter("holder", lookup)
        .setParameter("templates", from.stream().map(TemplateId::value).toList())
        .setParameter("stage", Stage.PUBLISHED)
        .setMaxResults(limit)
        .getResultList();
  }

  /** Which of these are revoked, in one query. */
  public Set<CredentialId> revokedAmong(List<CredentialId> ids) {
    return among(REVOKED, ids);
  }

  /** Which of these are revoked or suspended, in one query. */
  public Set<CredentialId> endedAmong(List<CredentialId> ids) {
    return among(ENDED, ids);
  }

  private Set<CredentialId> among(Select select, List<CredentialId> ids) {
    return reads.of(select, ids.stream().map(CredentialId::value).toList()).get().stream()
        .map(row -> new CredentialId(row.uuid("id")))
        .collect(Collectors.toSet());
  }

  /** The signed credential, if it is still kept. Its reader is audited before it is opened. */
  public Optional<JsonObject> disclose(Actor reader, StoredCredential stored) {
    disclosed.fire(new CredentialDisclosed(reader.in(stored.project()), stored.id()));
    return bodyOf(stored);
  }

  /** Whoever shows it to someone has to audit that. */
  public Optional<JsonObject> bodyOf(StoredCredential stored) {
    return stored.body(sealer);
  }

  /** Its template, with the metadata that held when it, or what it corrects, was first issued. */
  public Template templateOf(StoredCredential stored) {
    return templates.at(stored.template(), stored.firstIssuedAt());
  }

  /** The name that it bears, if its claims are kept here. Whoever shows it has to audit that. */
  public Optional<String> holderNameOf(StoredCredential stored) {
    return bodyOf(stored)
        .flatMap(body -> Documents.findObject(body, Envelope.SUBJECT))
        .flatMap(templates.optionsOf(stored.template()).display()::nameOf);
  }

  /** The last of its corrections, or itself. */
  public StoredCredential latest(StoredCredential stored) {
    return stored.replacedBy().flatMap(this::find).map(this::latest).orElse(stored);
  }

  /** The links of these, in one query. */
  public Map<CredentialId, Link> linksOf(List<CredentialId> ids) {
    return reads.of(LINKS, ids.stream().map(CredentialId::value).toList()).get().stream()
        .collect(
            Collectors.toMap(
                row -> new CredentialId(row.uuid("id")),
                row ->
                    new Link(
                        Optional.ofNullable(row.orNull("link_number", row::integer)),
                        Optional.ofNullable(row.orNull("link_closed_at", row::moment)))));
  }

  /** Empty once the holder is erased. */
  public Optional<Details> detailsOf(StoredCredential stored) {
    return stored.details(sealer);
  }

  public Page<StoredCredential> list(ProjectId project, CredentialFilter filter, PageRequest page) {
    var condition = new StringBuilder("c.projectId = :project");
    filter.template().ifPresent(id -> condition.append(" and c.templateId = :template"));
    filter.recipient().ifPresent(whom -> condition.append(" and c.holderLookup = :holder"));
    filter.standing().ifPresent(standing -> condition.append(" and ").append(standing.condition()));
    // H2 reads an index in order only if the sort names its first column too.
    String index = filter.template().isPresent() ? "c.templateId" : "c.projectId";
    String order = filter.recipient().isPresent() ? "c.holderLookup" : index;
    TypedQuery<StoredCredential> query =
        where(condition + " and c.id < :before order by " + order + ", c.id desc")
            .setParameter("project", project.value());
    filter.template().ifPresent(id -> query.setParameter("template", id));
    filter
        .recipient()
        .ifPresent(
            whom ->
                query.setParameter("holder", holders.lookup(holders.resolve(project, whom).did())));
    filter
        .standing()
        .filter(standing -> standing.condition().contains(":now"))
        .ifPresent(any -> query.setParameter("now", clock.instant()));
    return page.fetch(query, stored -> stored.id().value());
  }

  /** The row, held until the transaction ends. */
  public StoredCredential lock(CredentialId id) {
    // Locking reads the row again, which would undo what this transaction has changed in it.
    entities.flush();
    return entities.find(StoredCredential.class, id.value(), LockModeType.PESSIMISTIC_WRITE);
  }

  private TypedQuery<StoredCredential> where(String condition) {
    return entities.createQuery(
        "select c from StoredCredential c where " + condition, StoredCredential.class);
  }

  public static Failure unknown(String id) {
    return Failure.notFound("There is no credential " + Documents.quote(id));
  }
}
