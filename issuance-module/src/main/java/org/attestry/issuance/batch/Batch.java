package org.attestry.issuance.batch;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.templates.template.TemplateId;
import org.jspecify.annotations.Nullable;

/** A file that is being issued, or has been. How far it has come is told by its parts. */
@Entity
@Table(name = "batch")
public class Batch {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "template_id")
  private UUID templateId;

  @Column(name = "issued_by")
  private String issuedBy;

  private int total;

  /** Why it has stopped, until its job is retried. */
  private @Nullable String problem;

  @Column(name = "created_at")
  private Instant createdAt;

  private boolean corrects;

  @Column(name = "taken_back_at")
  private @Nullable Instant takenBackAt;

  @Column(name = "all_revoked_at")
  private @Nullable Instant allRevokedAt;

  protected Batch() {}

  Batch(Actor issuer, Intake.Staged staged, Instant now) {
    this.id = staged.id();
    this.corrects = staged.corrects();
    this.projectId = issuer.project().value();
    this.templateId = staged.template().id().value();
    this.issuedBy = issuer.name();
    this.total = staged.total();
    this.createdAt = now;
  }

  public UUID id() {
    return id;
  }

  public TemplateId template() {
    return new TemplateId(templateId);
  }

  public int total() {
    return total;
  }

  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  public Instant createdAt() {
    return createdAt;
  }

  /** Whether its rows correct credentials. */
  public boolean corrects() {
    return corrects;
  }

  public Optional<Instant> takenBackAt() {
    return Optional.ofNullable(takenBackAt);
  }

  /** When taking it back came to its end. */
  public Optional<Instant> allRevokedAt() {
    return Optional.ofNullable(allRevokedAt);
  }

  void takeBack(Instant now) {
    takenBackAt = now;
  }

  void allRevoked(Instant now) {
    allRevokedAt = now;
  }

  Actor issuer() {
    return new Actor(new ProjectId(projectId), issuedBy);
  }

  void note(Optional<String> reason) {
    problem = reason.orElse(null);
  }
}
