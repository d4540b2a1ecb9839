package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.proof.Signed;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;
import org.attestry.templates.template.TemplateId;
import org.jspecify.annotations.Nullable;

/** A credential's row. All that could tell whose it is, or what it says, is sealed or hashed. */
@Entity
@Table(name = "credential")
public class StoredCredential {
  private static final int MAX_PROBLEM_LENGTH = 900;

  static final String COLUMNS =
      "id, project_id, template_id, stage, problem, holder_lookup, digest, signer, status_list_id, status_index, token_id, mint_hash, burn_hash, issued_by, issued_at, valid_from, settled_at, expires_at, revoked_at, suspended_at, link_number, link_closed_at, replaces, first_issued_at, awaits, replaced_by, sealed_details, sealed_body";

  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "template_id")
  private UUID templateId;

  @Enumerated(EnumType.STRING)
  private Stage stage;

  /** Why the last try to sign it failed. */
  private @Nullable String problem;

  /** Null once the holder is erased. */
  @Column(name = "holder_lookup")
  private @Nullable String holderLookup;

  /** The EIP-712 hash that was signed. */
  @Column private byte @Nullable [] digest;

  /** The address that signed it, in lower case. */
  @Column private @Nullable String signer;

  @Column(name = "status_list_id")
  private UUID statusListId;

  @Column(name = "status_index")
  private int statusIndex;

  @Column(name = "token_id")
  private @Nullable Long tokenId;

  @Column(name = "mint_hash")
  private @Nullable String mintHash;

  @Column(name = "burn_hash")
  private @Nullable String burnHash;

  /** With the time, this is the audit record of the issue. */
  @Column(name = "issued_by")
  private String issuedBy;

  @Column(name = "issued_at")
  private Instant issuedAt;

  /** Null if it is valid from its issue. */
  @Column(name = "valid_from")
  private @Nullable Instant validFrom;

  /** When it was published, or failed. */
  @Column(name = "settled_at")
  private @Nullable Instant settledAt;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  @Column(name = "revoked_at")
  private @Nullable Instant revokedAt;

  @Column(name = "suspended_at")
  private @Nullable Instant suspendedAt;

  @Column(name = "link_number")
  private @Nullable Integer linkNumber;

  @Column(name = "link_closed_at")
  private @Nullable Instant linkClosedAt;

  private @Nullable UUID replaces;

  @Column(name = "first_issued_at")
  private @Nullable Instant firstIssuedAt;

  private @Nullable UUID awaits;

  @Column(name = "replaced_by")
  private @Nullable UUID replacedBy;

  @Column(name = "sealed_details")
  private byte @Nullable [] sealedDetails;

  /** Without its proof until it is signed; null once it is erased, or handed to its issuer. */
  @Column(name = "sealed_body")
  private byte @Nullable [] sealedBody;

  protected StoredCredential() {}

  StoredCredential(Row row) {
    this.id = row.uuid("id");
    this.projectId = row.uuid("project_id");
    this.templateId = row.uuid("template_id");
    this.stage = Stage.valueOf(row.text("stage"));
    this.problem = row.orNull("problem", row::text);
    this.holderLookup = row.orNull("holder_lookup", row::text);
    this.digest = row.orNull("digest", row::bytes);
    this.signer = row.orNull("signer", row::text);
    this.statusListId = row.uuid("status_list_id");
    this.statusIndex = row.integer("status_index");
    this.tokenId = row.orNull("token_id", row::number);
    this.mintHash = row.orNull("mint_hash", row::text);
    this.burnHash = row.orNull("burn_hash", row::text);
    this.issuedBy = row.text("issued_by");
    this.issuedAt = row.moment("issued_at");
    this.validFrom = row.orNull("valid_from", row::moment);
    this.settledAt = row.orNull("settled_at", row::moment);
    this.expiresAt = row.orNull("expires_at", row::moment);
    this.revokedAt = row.orNull("revoked_at", row::moment);
    this.suspendedAt = row.orNull("suspended_at", row::moment);
    this.linkNumber = row.orNull("link_number", row::integer);
    this.linkClosedAt = row.orNull("link_closed_at", row::moment);
    this.replaces = row.orNull("replaces", row::uuid);
    this.firstIssuedAt = row.orNull("first_issued_at", row::moment);
    this.awaits = row.orNull("awaits", row::uuid);
    this.replacedBy = row.orNull("replaced_by", row::uuid);
    this.sealedDetails = row.orNull("sealed_details", row::bytes);
    this.sealedBody = row.orNull("sealed_body", row::bytes);
  }

  StoredCredential(NewCredential issued, Actor issuer, Optional<Long> token, Sealer sealer) {
    this.id = issued.header().id();
    this.projectId = issued.template().project().value();
    this.templateId = issued.template().id().value();
    this.stage = Stage.SIGNING;
    this.holderLookup = issued.holderLookup();
    this.statusListId = issued.slot().list();
    this.statusIndex = issued.slot().index();
    this.tokenId = token.orElse(null);
    this.issuedBy = issuer.name();
    this.issuedAt = issued.header().issuedAt();
    this.validFrom =
        issuedAt.equals(issued.header().validFrom()) ? null : issued.header().validFrom();
    this.expiresAt = issued.header().validUntil().orElse(null);
    relink(Link.FIRST);
    this.replaces = issued.replaces().map(old -> old.id().value()).orElse(null);
    this.firstIssuedAt = issued.replaces().map(NewCredential.Replaced::firstIssuedAt).orElse(null);
    this.sealedDetails =
        sealer.seal(Documents.bytes(issued.details().stored()), "credential.details/" + id);
    if (issued.signed().isPresent()) {
      sign(issued.signed().get(), sealer);
      settle(Stage.PUBLISHED, issuedAt);
    } else {
      this.sealedBody = sealer.seal(Documents.bytes(issued.unsigned()), "credential.body/" + id);
    }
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

  public Slot slot() {
    return new Slot(statusListId, statusIndex);
  }

  public Stage stage() {
    return stage;
  }

  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  public Optional<Long> tokenId() {
    return Optional.ofNullable(tokenId);
  }

  /** The id of its token, if one was or will be minted. */
  public Optional<Long> orderedToken() {
    return tokenId().filter(token -> signer != null);
  }

  public Optional<String> mintHash() {
    return Optional.ofNullable(mintHash);
  }

  public Optional<String> burnHash() {
    return Optional.ofNullable(burnHash);
  }

  public Instant issuedAt() {
    return issuedAt;
  }

  public Instant validFrom() {
    return validFrom == null ? issuedAt : validFrom;
  }

  public Optional<Instant> settledAt() {
    return Optional.ofNullable(settledAt);
  }

  public Optional<Instant> expiresAt() {
    return Optional.ofNullable(expiresAt);
  }

  public Optional<Instant> revokedAt() {
    return Optional.ofNullable(revokedAt);
  }

  /** Present while it is suspended. A revocation ends that. */
  public Optional<Instant> suspendedAt() {
    return Optional.ofNullable(suspendedAt).filter(since -> revokedAt == null);
  }

  public Link link() {
    return new Link(Optional.ofNullable(linkNumber), Optional.ofNullable(linkClosedAt));
  }

  /** The credential that this one corrects. */
  public Optional<CredentialId> replaces() {
    return Optional.ofNullable(replaces).map(CredentialId::new);
  }

  /** Its correction, once that is published. */
  public Optional<CredentialId> replacedBy() {
    return Optional.ofNullable(replacedBy).map(CredentialId::new);
  }

  /** A correction of it that is not published: it is on its way, or has failed. */
  public Optional<CredentialId> awaits() {
    return Optional.ofNullable(awaits).map(CredentialId::new);
  }

  /** When it was issued or, for a correction, when the first of its line was. */
  public Instant firstIssuedAt() {
    return firstIssuedAt == null ? issuedAt : firstIssuedAt;
  }

  public boolean hasHolderOf(StoredCredential other) {
    return holderLookup != null && other.isHeldBy(holderLookup);
  }

  public boolean isHeldBy(String lookup) {
    return lookup.equals(holderLookup);
  }

  public boolean hasBody() {
    return sealedBody != null;
  }

  public Standing standing(Instant now) {
    if (revokedAt != null) {
      return Standing.REVOKED;
    }
    if (suspendedAt != null) {
      return Standing.SUSPENDED;
    }
    if (stage == Stage.PUBLISHED && validFrom != null && validFrom.isAfter(now)) {
      return Standing.UPCOMING;
    }
    return switch (stage) {
      case SIGNING, MINTING -> Standing.PENDING;
      case FAILED -> Standing.FAILED;
      case PUBLISHED ->
          expiresAt == null || expiresAt.isAfter(now) ? Standing.VALID : Standing.EXPIRED;
    };
  }

  final void sign(Signed signed, Sealer sealer) {
    digest = signed.digest();
    signer = signed.signer().lowerCase();
    sealedBody = sealer.seal(signed.bytes(), "credential.body/" + id);
    await(Stage.MINTING);
  }

  final void await(Stage next) {
    stage = next;
    problem = null;
    settledAt = null;
  }

  final void settle(Stage outcome, Instant now) {
    stage = outcome;
    settledAt = now;
  }

  void note(String reason) {
    problem = Documents.shorten(reason, MAX_PROBLEM_LENGTH);
  }

  void minted(String transaction) {
    mintHash = transaction;
  }

  void burnt(String transaction) {
    burnHash = transaction;
  }

  void revoke(Instant now) {
    revokedAt = now;
  }

  void dropBody() {
    sealedBody = null;
  }

  void erase() {
    sealedBody = null;
    sealedDetails = null;
    holderLookup = null;
  }

  Optional<JsonObject> body(Sealer sealer) {
    return Optional.ofNullable(sealedBody)
        .map(bytes -> Documents.parse(sealer.open(bytes, "credential.body/" + id)));
  }

  Optional<Details> details(Sealer sealer) {
    return Optional.ofNullable(sealedDetails)
        .map(
            bytes -> Details.read(Documents.parse(sealer.open(bytes, "credential.details/" + id))));
  }

  /** Who asked for it. */
  public Actor issuer() {
    return new Actor(project(), issuedBy);
  }

  void suspend(Optional<Instant> since) {
    suspendedAt = since.orElse(null);
  }

  final void relink(Link link) {
    linkNumber = link.number().orElse(null);
    linkClosedAt = link.closedAt().orElse(null);
  }

  void awaitCorrection(CredentialId correction) {
    awaits = correction.value();
  }

  void replace(CredentialId correction) {
    replacedBy = correction.value();
    awaits = null;
  }
}
