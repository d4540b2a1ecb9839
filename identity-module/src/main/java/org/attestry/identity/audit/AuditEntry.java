package org.attestry.identity.audit;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.storage.Ids;

/** One change or disclosure. */
@Entity
@Table(name = "audit_entry")
public class AuditEntry {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column private String actor;
  @Column private String event;
  @Column private String target;

  @Column(name = "happened_at")
  private Instant happenedAt;

  protected AuditEntry() {}

  AuditEntry(Audited audited, Instant now) {
    this.id = Ids.next(now);
    this.projectId = audited.actor().project().value();
    this.actor = audited.actor().name();
    this.event = audited.getClass().getSimpleName();
    this.target = audited.target().toString();
    this.happenedAt = now;
  }

  NewRow asRow() {
    return new NewRow("audit_entry")
        .uuid("id", id)
        .uuid("project_id", projectId)
        .text("actor", actor)
        .text("event", event)
        .text("target", target)
        .moment("happened_at", happenedAt);
  }

  UUID id() {
    return id;
  }

  public String actor() {
    return actor;
  }

  public String event() {
    return event;
  }

  public String target() {
    return target;
  }

  public Instant happenedAt() {
    return happenedAt;
  }
}
