package org.attestry.templates.template;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/** Stores and finds templates. */
@Singleton
public class Templates {
  private final Cache<UUID, Template> known = Caffeine.newBuilder().maximumSize(1000).build();
  private final EntityManager entities;
  private final SigningKeys signingKeys;
  private final Event<TemplateCreated> created;
  private final Clock clock;

  @Inject
  Templates(
      EntityManager entities,
      SigningKeys signingKeys,
      Event<TemplateCreated> created,
      Clock clock) {
    this.entities = entities;
    this.signingKeys = signingKeys;
    this.created = created;
    this.clock = clock;
  }

  @Transactional
  public Template create(Actor maker, TemplateSpec spec) {
    Instant now = clock.instant();
    var template = new Template(new TemplateId(Ids.next(now)), maker.project(), spec, now);
    entities.persist(new StoredTemplate(template));
    created.fire(new TemplateCreated(maker, template.id()));
    return template;
  }

  /** A template that is known to exist, such as a credential's. */
  public Template get(TemplateId id) {
    return find(id.value()).orElseThrow();
  }

  /** One of the project's templates; another's is as unknown as one that does not exist. */
  public Template get(ProjectId project, String id) {
    return find(project, id)
        .orElseThrow(() -> Failure.notFound("There is no template " + Documents.quote(id)));
  }

  public Optional<Template> find(ProjectId project, String id) {
    return Ids.parse(id).flatMap(this::find).filter(template -> template.project().equals(project));
  }

  public Page<Template> list(ProjectId project, PageRequest page) {
    TypedQuery<StoredTemplate> query =
        entities
            .createQuery(
                "select t from StoredTemplate t where t.projectId = :project and t.id < :before order by t.id desc",
                StoredTemplate.class)
            .setParameter("project", project.value());
    return page.fetch(query, StoredTemplate::id).map(StoredTemplate::template);
  }

  /** Who issues the template's credentials now. */
  public Did issuerOf(Template template) {
    return Did.of(template.chain(), signingKeys.current(template.project()).address());
  }

  private Optional<Template> find(UUID id) {
    return Optional.ofNullable(
        known.get(
            id,
            key ->
                Optional.ofNullable(entities.find(StoredTemplate.class, id))
                    .map(StoredTemplate::template)
                    .orElse(null)));
  }
}
