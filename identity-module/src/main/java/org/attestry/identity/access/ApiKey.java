package org.attestry.identity.access;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.EnumSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** What is kept of an API key: its hash, never its text. */
@Entity
@Table(name = "api_key")
public class ApiKey {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  private String name;

  @Column(name = "key_hash")
  private String keyHash;

  /** Separated by spaces. */
  private String scopes;

  private boolean browser;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "deleted_at")
  private @Nullable Instant deletedAt;

  protected ApiKey() {}

  ApiKey(ProjectId project, KeySpec spec, String keyHash, Instant now) {
    this.id = Ids.next(now);
    this.projectId = project.value();
    this.name = spec.name();
    this.keyHash = keyHash;
    this.scopes =
        spec.scopes().stream().sorted().map(Scope::toString).collect(Collectors.joining(" "));
    this.browser = spec.browser();
    this.createdAt = now;
  }

  public UUID id() {
    return id;
  }

  public KeySpec spec() {
    return new KeySpec(
        name, EnumSet.copyOf(Stream.of(scopes.split(" ")).map(Scope::parse).toList()), browser);
  }

  public Instant createdAt() {
    return createdAt;
  }

  boolean isLive() {
    return deletedAt == null;
  }

  Caller caller() {
    return new Caller(new ProjectId(projectId), id, spec().scopes(), browser);
  }

  void delete(Instant now) {
    deletedAt = now;
  }
}
