package org.attestry.templates.template;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.library.LibraryType;

/** Stores and finds templates. */
@Singleton
public class Templates {
  /** Characters of metadata, which takes many times as much heap. */
  private static final int CACHED_SIZE = 2_000_000;

  private static final Select READABLE =
      new Select(
          "select project_id, id, type_id from template where project_id = any(?) and listed and not encrypted and storage_endpoint is null");

  private static final Select SELF_SERVICE =
      new Select(
          "select t.project_id, t.id from template t join template_options o on o.template_id = t.id"
              + " where t.project_id = any(?) and o.self_service order by t.id");

  private final Cache<UUID, Known> known =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_SIZE)
          .weigher(
              (UUID id, Known one) ->
                  400 + Documents.text(one.template().spec().metadata()).length())
          .build();

  private final EntityManager entities;
  private final Transactions transactions;
  private final Locks locks;
  private final SigningKeys signingKeys;
  private final HostedDids hosted;
  private final Sealer sealer;
  private final Event<TemplateCreated> created;
  private final Clock clock;
  private final SharedReads reads;
  private final Revisions revisions;

  @Inject
  Templates(
      EntityManager entities,
      Transactions transactions,
      Locks locks,
      SigningKeys signingKeys,
      HostedDids hosted,
      Sealer sealer,
      Event<TemplateCreated> created,
      Clock clock,
      SharedReads reads,
      Revisions revisions) {
    this.entities = entities;
    this.transactions = transactions;
    this.locks = locks;
    this.signingKeys = signingKeys;
    this.hosted = hosted;
    this.sealer = sealer;
    this.created = created;
    this.clock = clock;
    this.reads = reads;
    this.revisions = revisions;
  }

  private record Known(Template template, boolean listed) {}

  public Template create(Actor maker, TemplateSpec spec) {
    return transactions.call(() -> create(maker, spec, TemplateOptions.NONE));
  }

  /** In the caller's transaction. */
  Template create(Actor maker, TemplateSpec spec, TemplateOptions options) {
    Instant now = clock.instant();
    var template = new Template(new TemplateId(Ids.next(now)), maker.project(), spec, now);
    entities.persist(new StoredTemplate(template, true, sealer));
    entities.flush();
    if (!options.equals(TemplateOptions.NONE)) {
      revisions.store(template.id(), Revisions.State.AS_MADE, options);
    }
    created.fire(new TemplateCreated(maker, template));
    return template;
  }

  /**
   * The private, off-chain template under which a project issues single facts of a library type.
   */
  public Template ofFacts(ProjectId project, LibraryType type) {
    transactions.requireNone();
    TemplateId id = Template.idOfFacts(project, type.name());
    if (find(id.value()).isEmpty()) {
      var spec =
          new TemplateSpec(
              Documents.object().add("name", type.title()).build(),
              new Chain("ethereum"),
              false,
              TypeId.builtIn(type.name()),
              Signer.Custodial.PKH,
              Keeping.PRIVATE);
      transactions.run(
          () -> {
            locks.hold(List.of(id.toString()));
            if (entities.find(StoredTemplate.class, id.value()) == null) {
              entities.persist(
                  new StoredTemplate(
                      new Template(id, project, spec, clock.instant()), false, sealer));
            }
          });
    }
    return get(id);
  }

  /**
   * A template that is known to exist, such as a credential's, with the metadata it was made with.
   */
  public Template get(TemplateId id) {
    return find(id.value()).orElseThrow().template();
  }

  /** With the metadata that held at a moment, such as that of a credential's issue. */
  public Template at(TemplateId id, Instant moment) {
    return revisions.at(get(id), moment);
  }

  /**
   * As they are now. They seldom cost a round trip, and are never older than an answered change.
   */
  public TemplateOptions optionsOf(TemplateId id) {
    return revisions.stateOf(id).options();
  }

  /**
   * One of the project's templates, as it is now; another's is as unknown as one that does not
   * exist.
   */
  public Template get(ProjectId project, String id) {
    return find(project, id)
        .orElseThrow(() -> Failure.notFound("There is no template " + Documents.quote(id)));
  }

  public Optional<Template> find(ProjectId project, String id) {
    return Ids.parse(id)
        .flatMap(this::find)
        .filter(Known::listed)
        .map(Known::template)
        .filter(template -> template.project().equals(project))
        .map(made -> revisions.at(made, clock.instant()));
  }

  public Page<Template> list(ProjectId project, PageRequest page) {
    TypedQuery<StoredTemplate> query =
        entities
            .createQuery(
                "select t from StoredTemplate t where t.projectId = :project and t.listed = true and t.id < :before order by t.id desc",
                StoredTemplate.class)
            .setParameter("project", project.value());
    Page<Template> made = page.fetch(query, StoredTemplate::id).map(row -> row.template(sealer));
    revisions.readAll(made.items().stream().map(Template::id).toList());
    return made.map(template -> revisions.at(template, clock.instant()));
  }

  /**
   * The project's templates whose holders may serve themselves, as they are now, archived or not.
   */
  public List<Template> selfService(ProjectId project) {
    return reads.of(SELF_SERVICE, List.of(project.value())).get().stream()
        .map(row -> at(new TemplateId(row.uuid("id")), clock.instant()))
        .toList();
  }

  /** The templates of all projects that have holders reminded. */
  public List<TemplateId> reminding() {
    return Sql.rows(
            entities,
            UUID.class,
            "select template_id from template_options where remind_days is not null")
        .stream()
        .map(TemplateId::new)
        .toList();
  }

  /**
   * Of these projects' templates of the wanted types, all whose claims this server keeps readable.
   */
  public Reading<List<Template>> readableIn(
      Collection<ProjectId> projects, Predicate<String> wantedType) {
    return reads
        .of(READABLE, ProjectId.values(projects))
        .map(
            rows ->
                rows.stream()
                    .filter(row -> wantedType.test(row.text("type_id")))
                    .map(row -> get(new TemplateId(row.uuid("id"))))
                    .toList());
  }

  /** Who issues the template's credentials now. */
  public Did issuerOf(Template template) {
    return issuerOf(template, signingKeys.current(template.project()).address());
  }

  /** Who issues them while this is the project's key. */
  public Did issuerOf(Template template, Address key) {
    if (template.spec().signer() instanceof Signer.Delegated delegated) {
      return delegated.issuer();
    }
    return switch ((Signer.Custodial) template.spec().signer()) {
      case CHAIN -> Did.of(template.chain(), key);
      case WEB -> hosted.of(template.project());
      case PKH -> Did.pkh(key);
    };
  }

  private Optional<Known> find(UUID id) {
    return Optional.ofNullable(
        known.get(
            id,
            key ->
                Optional.ofNullable(entities.find(StoredTemplate.class, id))
                    .map(row -> new Known(row.template(sealer), row.isListed()))
                    .orElse(null)));
  }
}
