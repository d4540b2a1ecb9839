package org.attestry.identity.audit;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/** Writes a row for each {@link Audited} event of any module, in the event's own transaction. */
@Singleton
public class AuditTrail {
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

  /** For a caller that commits the row with others of its own, and so fires no event. */
  public NewRow rowOf(Audited event) {
    return new AuditEntry(event, clock.instant()).asRow();
  }

  public Page<AuditEntry> list(ProjectId project, PageRequest page) {
    return page.fetch(
        entities
            .createQuery(
                "select e from AuditEntry e where e.projectId = :project and e.id < :before order by e.projectId, e.id desc",
                AuditEntry.class)
            .setParameter("project", project.value()),
        AuditEntry::id);
  }
}
