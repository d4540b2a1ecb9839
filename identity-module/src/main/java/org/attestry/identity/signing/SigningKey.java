package org.attestry.identity.signing;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;

/** A project's private key, sealed. */
@Entity
@Table(name = "signing_key")
public class SigningKey {
  /** In lower case. */
  @Id private String address;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "sealed_secret")
  private byte[] sealedSecret;

  @Enumerated(EnumType.STRING)
  private KeyStatus status;

  @Column(name = "created_at")
  private Instant createdAt;

  protected SigningKey() {}

  SigningKey(ProjectId project, Instant now, Sealer sealer) {
    byte[] secret = Ids.randomBytes(32);
    this.address = new KeyPair(secret).address().lowerCase();
    this.projectId = project.value();
    this.sealedSecret = sealer.seal(secret, place(projectId, address));
    this.status = KeyStatus.ACTIVE;
    this.createdAt = now;
  }

  public Address address() {
    return Address.parse(address);
  }

  public KeyStatus status() {
    return status;
  }

  public Instant createdAt() {
    return createdAt;
  }

  boolean belongsTo(ProjectId project) {
    return projectId.equals(project.value());
  }

  void become(KeyStatus next) {
    status = next;
  }

  KeyPair open(Sealer sealer) {
    return new KeyPair(sealer.open(sealedSecret, place(projectId, address)));
  }

  private static String place(UUID project, String address) {
    return "signing_key/" + project + "/" + address;
  }
}
