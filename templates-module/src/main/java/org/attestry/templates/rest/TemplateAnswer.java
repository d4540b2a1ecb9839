package org.attestry.templates.rest;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Keeping;
import org.attestry.templates.template.Signer;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.TemplateSpec;
import org.attestry.templates.template.Validity;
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
  "createdAt",
  "display",
  "validFor",
  "remindDays",
  "selfService",
  "suspendable",
  "archived",
  "wallet",
  "warnings"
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
    String createdAt,
    JsonObject display,
    @Nullable String validFor,
    @Nullable Integer remindDays,
    boolean selfService,
    boolean suspendable,
    boolean archived,
    @Nullable JsonObject wallet,
    @Nullable List<String> warnings) {
  /** For a template without options. */
  public TemplateAnswer(
      UUID id,
      UUID actionId,
      JsonObject metadata,
      String fungibility,
      OnChain onChain,
      boolean anchored,
      String issuerDid,
      Options credentials,
      String createdAt) {
    this(
        id,
        actionId,
        metadata,
        fungibility,
        onChain,
        anchored,
        issuerDid,
        credentials,
        createdAt,
        JsonValue.EMPTY_JSON_OBJECT,
        null,
        null,
        false,
        false,
        false,
        null,
        null);
  }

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
    "selfService",
    "suspendable",
    "delegatedSignature"
  })
  public record Options(
      String type,
      String storage,
      @Nullable String delegatedStorageEndpoint,
      String encryption,
      boolean requestable,
      @Nullable Delegation delegatedSignature,
      boolean renditions,
      boolean selfService,
      boolean suspendable) {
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
              && encryption.equals("none"),
          false,
          false);
    }
  }

  /** A delegated signer, without its token. */
  public record Delegation(String issuerDid, String endpoint) {}

  static TemplateAnswer of(
      Template template,
      Did issuer,
      Optional<Address> contract,
      boolean renditions,
      TemplateOptions options,
      List<String> warnings) {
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
            renditions,
            options.selfService(),
            options.suspendable()),
        Timestamps.format(template.createdAt()),
        options.display().json(),
        options.validFor().map(Validity::text).orElse(null),
        options.remindDays().orElse(null),
        options.selfService(),
        options.suspendable(),
        options.archived(),
        options.json().getJsonObject("wallet"),
        warnings.isEmpty() ? null : warnings);
  }
}
