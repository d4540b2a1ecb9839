package org.attestry.identity.project;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** An issuer or a business that uses this server. */
@Entity
@Table(name = "project")
public class Project {
  @Id private UUID id;

  private String name;

  /** Whether its templates may be anchored, at the operator's expense. */
  @Column(name = "spends_gas")
  private boolean spendsGas;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Project() {}

  Project(ProjectId id, String name, boolean spendsGas, Instant createdAt) {
    this.spendsGas = spendsGas;
    this.id = id.value();
    this.name = name;
    this.createdAt = createdAt;
  }

  public ProjectId id() {
    return new ProjectId(id);
  }

  public String name() {
    return name;
  }

  public Instant createdAt() {
    return createdAt;
  }

  public boolean spendsGas() {
    return spendsGas;
  }

  void allowGas(boolean allowed) {
    spendsGas = allowed;
  }

  void rename(String newName) {
    name = newName;
  }
}
