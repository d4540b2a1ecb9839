package org.attestry.templates.template;

import jakarta.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Secret;
import org.attestry.types.catalogue.TypeId;
import org.jspecify.annotations.Nullable;

/** A template's row. */
@Entity
@Table(name = "template")
public class StoredTemplate {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  /** False for those that the server makes for the requests API. */
  private boolean listed;

  private String metadata;
  private String chain;
  private boolean anchored;

  @Column(name = "type_id")
  private String typeId;

  /** {@code {custodial}} or {@code {issuerDid, endpoint, token}}. */
  @Column(name = "sealed_signer")
  private byte[] sealedSigner;

  private String storage;

  @Column(name = "storage_endpoint")
  private @Nullable String storageEndpoint;

  private boolean encrypted;
  private boolean requestable;

  @Column(name = "created_at")
  private Instant createdAt;

  protected StoredTemplate() {}

  StoredTemplate(Template template, boolean listed, Sealer sealer) {
    TemplateSpec spec = template.spec();
    this.id = template.id().value();
    this.projectId = template.project().value();
    this.listed = listed;
    this.metadata = Documents.text(spec.metadata());
    this.chain = spec.chain().name();
    this.anchored = spec.anchored();
    this.typeId = spec.type().toString();
    this.sealedSigner = sealer.seal(Documents.bytes(write(spec.signer())), "template.signer/" + id);
    this.storage = spec.keeping().storage().toString();
    this.storageEndpoint = spec.keeping().endpoint().orElse(null);
    this.encrypted = spec.keeping().encrypted();
    this.requestable = spec.keeping().requestable();
    this.createdAt = template.createdAt();
  }

  UUID id() {
    return id;
  }

  boolean isListed() {
    return listed;
  }

  Template template(Sealer sealer) {
    return new Template(
        new TemplateId(id),
        new ProjectId(projectId),
        new TemplateSpec(
            Documents.parse(metadata),
            new Chain(chain),
            anchored,
            TypeId.parse(typeId).orElseThrow(),
            read(Documents.parse(sealer.open(sealedSigner, "template.signer/" + id))),
            new Keeping(
                Storage.parse(storage),
                Optional.ofNullable(storageEndpoint),
                encrypted,
                requestable)),
        createdAt);
  }

  private static JsonObject write(Signer signer) {
    return signer instanceof Signer.Delegated delegated
        ? Documents.object()
            .add("issuerDid", delegated.issuer().value())
            .add("endpoint", delegated.endpoint())
            .add("token", delegated.token().reveal())
            .build()
        : Documents.object().add("custodial", ((Signer.Custodial) signer).name()).build();
  }

  private static Signer read(JsonObject stored) {
    return stored.containsKey("custodial")
        ? Signer.Custodial.valueOf(stored.getString("custodial"))
        : new Signer.Delegated(
            new Did(stored.getString("issuerDid")),
            stored.getString("endpoint"),
            new Secret(stored.getString("token")));
  }
}
