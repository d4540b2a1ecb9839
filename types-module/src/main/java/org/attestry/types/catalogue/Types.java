package org.attestry.types.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.Transactions;
import org.jspecify.annotations.Nullable;

/** Stores and finds types. Anyone who knows a type's full id may use it. */
@Singleton
public class Types {
  /** Characters of stored definitions; a compiled one takes some tens of times as much heap. */
  private static final int CACHED_SIZE = 4_000_000;

  private static final int MAX_NAMESAKES = 10;

  private final Cache<TypeId, Loaded> compiled =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_SIZE)
          .weigher((TypeId id, Loaded type) -> type.size())
          .build();
  private final EntityManager entities;

  private final Transactions transactions;
  private final TypeIntake intake;
  private final BuiltInTypes builtIn;
  private final Event<TypeCreated> created;
  private final URI baseUrl;
  private final Clock clock;

  private record Loaded(CredentialType type, int size) {}

  @Inject
  Types(
      EntityManager entities,
      Transactions transactions,
      TypeIntake intake,
      BuiltInTypes builtIn,
      Event<TypeCreated> created,
      Settings settings,
      Clock clock) {
    this.entities = entities;

    this.transactions = transactions;
    this.intake = intake;
    this.builtIn = builtIn;
    this.created = created;
    this.baseUrl = settings.baseUrl();
    this.clock = clock;
  }

  /** Stores a type. If its name is taken, it has to be the same type, since types never change. */
  @Transactional
  public CredentialType add(Actor maker, CredentialType type, JsonObject request) {
    if (new StoredType(type, request, clock.instant()).insertUnlessNamed(entities)) {
      created.fire(new TypeCreated(maker, type.id()));
    } else if (!Documents.same(get(type.id()).definition().stored(), type.definition().stored())) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "The type "
              + type.id().name()
              + " exists with another definition. Types never change: choose a new name");
    }
    return type;
  }

  public CredentialType put(Actor maker, String name, JsonObject request) {
    TypeId id = TypeId.of(maker.project(), name);
    if (row(id).filter(existing -> existing.wasMadeBy(request)).isPresent()) {
      return get(id);
    }
    CredentialType type = intake.read(id, true, request);
    return transactions.call(() -> add(maker, type, request));
  }

  /** A type that is known to exist, such as a template's. */
  public CredentialType get(TypeId id) {
    return find(id).orElseThrow();
  }

  public Optional<CredentialType> find(TypeId id) {
    return builtIn
        .find(id)
        .or(() -> Optional.ofNullable(compiled.get(id, this::load)).map(Loaded::type));
  }

  /** By full id, or by name: the project's own type first, then a built-in one. */
  public Optional<CredentialType> find(ProjectId project, String nameOrId) {
    return TypeId.parse(nameOrId)
        .flatMap(
            id ->
                id.project().isPresent()
                    ? find(id)
                    : find(TypeId.of(project, id.name())).or(() -> find(id)));
  }

  /** The project's and the built-in types that a {@code credentialSchema.id} may stand for. */
  public List<CredentialType> withSchemaUrl(ProjectId project, String url) {
    String prefix = TypeId.urlPrefix(baseUrl);
    if (url.startsWith(prefix)) {
      return TypeId.parse(url.substring(prefix.length()))
          .flatMap(id -> id.project().equals(Optional.of(project)) ? find(id) : builtIn.find(id))
          .stream()
          .toList();
    }
    if (url.chars().anyMatch(Character::isISOControl)) {
      return List.of();
    }
    return entities
        .createQuery(
            "select t.name from StoredType t where t.projectId = :project and t.importedUrl = :url order by t.id desc",
            String.class)
        .setParameter("project", project.value())
        .setParameter("url", url)
        .setMaxResults(MAX_NAMESAKES)
        .getResultList()
        .stream()
        .map(name -> get(TypeId.of(project, name)))
        .toList();
  }

  /**
   * The types whose name or title holds the text: the project's, newest first, then built-in ones.
   */
  public Page<CredentialType> search(ProjectId project, TypeSearch search, PageRequest page) {
    List<Listed> found = new ArrayList<>();
    if (search.own()) {
      page.rows(
              entities
                  .createQuery(
                      "select t.id, t.name from StoredType t where t.projectId = :project"
                          + " and locate(:text, t.searchText) > 0 and t.id < :before order by t.id desc",
                      Object[].class)
                  .setParameter("project", project.value())
                  .setParameter("text", search.text()))
          .forEach(
              row -> found.add(new Listed((UUID) row[0], TypeId.of(project, (String) row[1]))));
    }
    if (search.builtIn()) {
      found.addAll(builtIn.search(search.text(), page.before()));
    }
    return page.cut(found, Listed::position).map(listed -> get(listed.id()));
  }

  private @Nullable Loaded load(TypeId id) {
    return row(id)
        .map(
            row ->
                new Loaded(new CredentialType(id, id.url(baseUrl), row.definition()), row.size()))
        .orElse(null);
  }

  private Optional<StoredType> row(TypeId id) {
    return id.project()
        .flatMap(
            project ->
                entities
                    .createQuery(
                        "select t from StoredType t where t.projectId = :project and t.name = :name",
                        StoredType.class)
                    .setParameter("project", project.value())
                    .setParameter("name", id.name())
                    .getResultList()
                    .stream()
                    .findFirst());
  }
}
