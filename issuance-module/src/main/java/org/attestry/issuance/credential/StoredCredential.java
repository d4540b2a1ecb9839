package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.templates.template.TemplateId;
import org.jspecify.annotations.Nullable;

/** A credential's row. All that could tell whose it is, or what it says, is sealed or hashed. */
@Entity
@Table(name = "credential")
public class StoredCredential {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "template_id")
  private UUID templateId;

  @Column(name = "holder_lookup")
  private byte[] holderLookup;

  /** The EIP-712 hash that was signed. */
  @Column private byte[] digest;

  @Column(name = "status_list_id")
  private UUID statusListId;

  @Column(name = "status_index")
  private int statusIndex;

  /** With the time, this is the audit record of the issue. */
  @Column(name = "issued_by")
  private String issuedBy;

  @Column(name = "issued_at")
  private Instant issuedAt;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  @Column(name = "revoked_at")
  private @Nullable Instant revokedAt;

  @Column(name = "sealed_details")
  private byte[] sealedDetails;

  @Column(name = "sealed_body")
  private byte[] sealedBody;

  protected StoredCredential() {}

  StoredCredential(NewCredential issued, Actor issuer, byte[] holderLookup, Sealer sealer) {
    this.id = issued.header().id();
    this.projectId = issued.template().project().value();
    this.templateId = issued.template().id().value();
    this.holderLookup = holderLookup;
    this.digest = issued.signed().digest();
    this.statusListId = issued.slot().list();
    this.statusIndex = issued.slot().index();
    this.issuedBy = issuer.name();
    this.issuedAt = issued.header().validFrom();
    this.expiresAt = issued.header().validUntil().orElse(null);
    var details = new Details(issued.holder().did(), issued.metadata());
    this.sealedDetails = sealer.seal(Documents.bytes(details.stored()), "credential.details/" + id);
    this.sealedBody = sealer.seal(Documents.bytes(issued.credential()), "credential.body/" + id);
  }

  public CredentialId id() {
    return new CredentialId(id);
  }

  public ProjectId project() {
    return new ProjectId(projectId);
  }

  public TemplateId template() {
    return new TemplateId(templateId);
  }

  public Instant issuedAt() {
    return issuedAt;
  }

  public Optional<Instant> expiresAt() {
    return Optional.ofNullable(expiresAt);
  }

  public Optional<Instant> revokedAt() {
    return Optional.ofNullable(revokedAt);
  }

  public Standing standing(Instant now) {
    if (revokedAt != null) {
      return Standing.REVOKED;
    }
    return expiresAt == null || expiresAt.isAfter(now) ? Standing.VALID : Standing.EXPIRED;
  }

  void revoke(Instant now) {
    revokedAt = now;
  }

  JsonObject body(Sealer sealer) {
    return Documents.parse(sealer.open(sealedBody, "credential.body/" + id));
  }

  Details details(Sealer sealer) {
    return Details.read(Documents.parse(sealer.open(sealedDetails, "credential.details/" + id)));
  }
}
