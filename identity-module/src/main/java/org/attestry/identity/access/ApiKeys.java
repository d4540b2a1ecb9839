package org.attestry.identity.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/** Makes, recognises, lists and deletes API keys. */
@Singleton
public class ApiKeys {
  /** The name of the key that comes from the settings; no other key may take it. */
  public static final String CONFIGURED = "ATTESTRY_API_KEY";

  /** How long another node may go on trusting a deleted key. The contract allows five seconds. */
  private static final Duration TRUSTED_FOR = Duration.ofSeconds(3);

  private final Cache<String, Caller> recognised =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(TRUSTED_FOR).build();
  private final EntityManager entities;
  private final Projects projects;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  ApiKeys(
      EntityManager entities,
      Projects projects,
      Sealer sealer,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.projects = projects;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  public Optional<Caller> authenticate(Secret key) {
    return Optional.ofNullable(
        recognised.get(
            hash(key),
            hash -> byHash(hash).filter(ApiKey::isLive).map(ApiKey::caller).orElse(null)));
  }

  @Transactional
  public ApiKey create(Actor maker, KeySpec spec, Secret text) {
    var key = new ApiKey(maker.project(), spec, hash(text), clock.instant());
    entities.persist(key);
    events.fire(new ApiKeyCreated(maker, key.id()));
    return key;
  }

  /**
   * Makes the configured key work, in place of any that was configured before. One that was deleted
   * or replaced stays so, even if a node with old settings starts.
   */
  @Transactional
  public void configure(ProjectId project, Secret text) {
    projects.lock(project);
    if (byHash(hash(text)).isEmpty()) {
      Actor server = Actor.server(project);
      live(project, "and k.name = :name")
          .setParameter("name", CONFIGURED)
          .getResultList()
          .forEach(former -> delete(server, former));
      create(server, new KeySpec(CONFIGURED, EnumSet.allOf(Scope.class), false), text);
    }
  }

  public Page<ApiKey> list(ProjectId project, PageRequest page) {
    return page.fetch(live(project, "and k.id < :before order by k.id desc"), ApiKey::id);
  }

  /** Deletes one of the project's keys, unless the check refuses. */
  @Transactional
  public ApiKey delete(Actor actor, String id, Consumer<ApiKey> check) {
    ApiKey key =
        Ids.parse(id)
            .map(uuid -> entities.find(ApiKey.class, uuid))
            .filter(found -> found.isLive() && actor.project().equals(found.caller().project()))
            .orElseThrow(() -> Failure.notFound("There is no API key " + Documents.quote(id)));
    check.accept(key);
    delete(actor, key);
    return key;
  }

  void forget(@Observes(during = TransactionPhase.AFTER_SUCCESS) ApiKeyDeleted deleted) {
    recognised.asMap().values().removeIf(caller -> caller.keyId().equals(deleted.target()));
  }

  private void delete(Actor actor, ApiKey key) {
    key.delete(clock.instant());
    events.fire(new ApiKeyDeleted(actor, key.id()));
  }

  private TypedQuery<ApiKey> live(ProjectId project, String rest) {
    return entities
        .createQuery(
            "select k from ApiKey k where k.projectId = :project and k.deletedAt is null " + rest,
            ApiKey.class)
        .setParameter("project", project.value());
  }

  private Optional<ApiKey> byHash(String hash) {
    return entities
        .createQuery("select k from ApiKey k where k.keyHash = :hash", ApiKey.class)
        .setParameter("hash", hash)
        .getResultList()
        .stream()
        .findFirst();
  }

  private String hash(Secret key) {
    return HexFormat.of().formatHex(sealer.keyedHash("api-key", key.reveal()));
  }

  /** Reads a request for a key. */
  public static KeySpec read(Field body) {
    body.only("name", "scopes", "browser");
    Optional<String> name = body.get("name").required().line(200);
    if (name.filter(CONFIGURED::equals).isPresent()) {
      body.get("name").refuse("is reserved for the key in the server's settings");
    }
    List<Field> listed = body.get("scopes").required().items();
    Set<Scope> scopes = EnumSet.noneOf(Scope.class);
    listed.forEach(item -> item.required().parse(Scope::parse).ifPresent(scopes::add));
    if (body.get("scopes").is(JsonValue.EMPTY_JSON_ARRAY)) {
      body.get("scopes").refuse("needs at least one scope, such as credentials.read");
    }
    boolean browser = body.get("browser").bool().orElse(false);
    body.finish();
    return new KeySpec(name.orElseThrow(), scopes, browser);
  }
}
