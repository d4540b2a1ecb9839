package org.attestry.templates.rest;

import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateSpec;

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
  public record OnChain(String chain, String type) {}

  /** How its credentials are made and kept. */
  @JsonbPropertyOrder({"type", "storage", "encryption"})
  public record Options(String type, String storage, String encryption) {}

  static TemplateAnswer of(Template template, Did issuer) {
    TemplateSpec spec = template.spec();
    return new TemplateAnswer(
        template.id().value(),
        template.id().value(),
        spec.metadata(),
        "non-fungible",
        new OnChain(spec.chain().name(), "erc-721"),
        false,
        issuer.value(),
        new Options(spec.type().toString(), spec.storage().toString(), "none"),
        Timestamps.format(template.createdAt()));
  }
}
