package org.attestry.identity.user;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Keccak;

/** An administrator, or someone who may only look. Either sees every project. */
@Entity
@Table(name = "admin_user")
public class User {
  @Id private UUID id;

  /** In lower case. */
  private String name;

  @Column(name = "password_hash")
  private String passwordHash;

  @Column(name = "read_only")
  private boolean readOnly;

  @Column(name = "created_at")
  private Instant createdAt;

  protected User() {}

  public UUID id() {
    return id;
  }

  public String name() {
    return name;
  }

  public boolean readOnly() {
    return readOnly;
  }

  public Instant createdAt() {
    return createdAt;
  }

  /** Changes with the password, so that a session which holds it ends then. */
  public String stamp() {
    return Hex.of(Keccak.of(passwordHash));
  }

  String passwordHash() {
    return passwordHash;
  }

  void changePassword(String hash) {
    passwordHash = hash;
  }
}
