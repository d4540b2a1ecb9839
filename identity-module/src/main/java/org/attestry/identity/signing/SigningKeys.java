package org.attestry.identity.signing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectCreated;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;

/** Gives every project a key, opens it for signing, and replaces it on request. */
@Singleton
public class SigningKeys {
  /** How long another node may go on signing with a key that was replaced. */
  public static final Duration STALE_FOR = Duration.ofSeconds(2);

  private final Cache<ProjectId, KeyPair> opened =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(STALE_FOR).build();

  private final EntityManager entities;
  private final Projects projects;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  SigningKeys(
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

  public KeyPair current(ProjectId project) {
    return opened.get(project, id -> active(id).open(sealer));
  }

  public SigningKey active(ProjectId project) {
    return all(project).get(0);
  }

  /** One of the project's keys, unless it is compromised. */
  public Optional<KeyPair> trusted(ProjectId project, Address address) {
    return find(project, address)
        .filter(key -> key.status() != KeyStatus.COMPROMISED)
        .map(key -> key.open(sealer));
  }

  public boolean isCompromised(Address address) {
    SigningKey key = entities.find(SigningKey.class, address.lowerCase());
    return key != null && key.status() == KeyStatus.COMPROMISED;
  }

  /** The active one first, then the newest. */
  public List<SigningKey> all(ProjectId project) {
    return entities
        .createQuery(
            "select k from SigningKey k where k.projectId = :project order by k.createdAt desc",
            SigningKey.class)
        .setParameter("project", project.value())
        .getResultList()
        .stream()
        .sorted(Comparator.comparing(key -> key.status() != KeyStatus.ACTIVE))
        .toList();
  }

  @Transactional
  public SigningKey rotate(Actor actor) {
    projects.lock(actor.project());
    active(actor.project()).become(KeyStatus.RETIRED);
    return replace(actor);
  }

  /** If it is the active key, a new one takes its place. Doing it again changes nothing. */
  @Transactional
  public SigningKey compromise(Actor actor, Address address) {
    projects.lock(actor.project());
    SigningKey key =
        find(actor.project(), address)
            .orElseThrow(() -> Failure.notFound("There is no signing key " + address));
    KeyStatus before = key.status();
    key.become(KeyStatus.COMPROMISED);
    if (before == KeyStatus.ACTIVE) {
      replace(actor);
    }
    if (before != KeyStatus.COMPROMISED) {
      events.fire(new SigningKeyCompromised(actor, address));
    }
    return key;
  }

  void generate(@Observes ProjectCreated created) {
    entities.persist(new SigningKey(created.target(), clock.instant(), sealer));
  }

  void forget(@Observes(during = TransactionPhase.AFTER_SUCCESS) SigningKeyRotated rotated) {
    opened.invalidate(rotated.actor().project());
  }

  private SigningKey replace(Actor actor) {
    var key = new SigningKey(actor.project(), clock.instant(), sealer);
    entities.persist(key);
    events.fire(new SigningKeyRotated(actor, key.address()));
    return key;
  }

  private Optional<SigningKey> find(ProjectId project, Address address) {
    return Optional.ofNullable(entities.find(SigningKey.class, address.lowerCase()))
        .filter(key -> key.belongsTo(project));
  }
}
