package org.attestry.identity.audit;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import org.attestry.identity.project.Audited;

/** Writes a row for each {@link Audited} event of any module, in the event's own transaction. */
@Singleton
class AuditTrail {
  private final EntityManager entities;
  private final Clock clock;

  @Inject
  AuditTrail(EntityManager entities, Clock clock) {
    this.entities = entities;
    this.clock = clock;
  }

  @Transactional
  void record(@Observes Audited event) {
    entities.persist(new AuditEntry(event, clock.instant()));
  }
}
