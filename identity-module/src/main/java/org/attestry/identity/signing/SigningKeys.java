package org.attestry.identity.signing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.ProjectCreated;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;

/** Gives every new project a key, and opens it for signing. */
@Singleton
public class SigningKeys {
  private final Cache<ProjectId, KeyPair> opened =
      Caffeine.newBuilder().maximumSize(10_000).build();
  private final EntityManager entities;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  SigningKeys(EntityManager entities, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.sealer = sealer;
    this.clock = clock;
  }

  public KeyPair current(ProjectId project) {
    return opened.get(project, this::open);
  }

  void generate(@Observes ProjectCreated created) {
    entities.persist(new SigningKey(created.target(), clock.instant(), sealer));
  }

  private KeyPair open(ProjectId project) {
    return entities
        .createQuery("select k from SigningKey k where k.projectId = :project", SigningKey.class)
        .setParameter("project", project.value())
        .getSingleResult()
        .open(sealer);
  }
}
