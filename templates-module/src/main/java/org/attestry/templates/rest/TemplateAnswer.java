package org.attestry.templates.rest;

import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Keeping;
import org.attestry.templates.template.Signer;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateSpec;
import org.jspecify.annotations.Nullable;

/** A template on the wire. Clients poll by either {@code id} or {@code actionId}. */
@JsonbPropertyOrder({
  "id",
  "actionId",
  "metadata",
  "fungibility",
  "onChain",
  "anchored",
  "issuerDid",
  "credentials",
  "createdAt"
})
public record TemplateAnswer(
    UUID id,
    UUID actionId,
    JsonObject metadata,
    String fungibility,
    OnChain onChain,
    boolean anchored,
    String issuerDid,
    Options credentials,
    String createdAt) {

  /** Where its tokens are, or would be. */
  public record OnChain(String chain, String type, @Nullable String contractAddress) {}

  /** How its credentials are made and kept. */
  @JsonbPropertyOrder({
    "type",
    "storage",
    "delegatedStorageEndpoint",
    "encryption",
    "requestable",
    "renditions",
    "delegatedSignature"
  })
  public record Options(
      String type,
      String storage,
      @Nullable String delegatedStorageEndpoint,
      String encryption,
      boolean requestable,
      @Nullable Delegation delegatedSignature,
      boolean renditions) {
    /** With renditions as a template has them that says nothing of them. */
    public Options(
        String type,
        String storage,
        @Nullable String delegatedStorageEndpoint,
        String encryption,
        boolean requestable,
        @Nullable Delegation delegatedSignature) {
      this(
          type,
          storage,
          delegatedStorageEndpoint,
          encryption,
          requestable,
          delegatedSignature,
          delegatedStorageEndpoint == null
              && delegatedSignature == null
              && encryption.equals("none"));
    }
  }

  /** A delegated signer, without its token. */
  public record Delegation(String issuerDid, String endpoint) {}

  static TemplateAnswer of(
      Template template, Did issuer, Optional<Address> contract, boolean renditions) {
    TemplateSpec spec = template.spec();
    Keeping keeping = spec.keeping();
    return new TemplateAnswer(
        template.id().value(),
        template.id().value(),
        spec.metadata(),
        "non-fungible",
        new OnChain(spec.chain().name(), "erc-721", contract.map(Address::toString).orElse(null)),
        spec.anchored(),
        issuer.value(),
        new Options(
            spec.type().toString(),
            keeping.storage().toString(),
            keeping.endpoint().orElse(null),
            keeping.encryption(),
            keeping.requestable(),
            spec.signer() instanceof Signer.Delegated signer
                ? new Delegation(signer.issuer().value(), signer.endpoint())
                : null,
            renditions),
        Timestamps.format(template.createdAt()));
  }
}
