package org.attestry.templates.template;

import jakarta.json.JsonObject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeId;

/**
 * What an issuer chooses about a template.
 *
 * @param metadata its name, description and image, as given
 */
public record TemplateSpec(JsonObject metadata, Chain chain, TypeId type, Storage storage) {
  private static final int MAX_METADATA_BYTES = 64 * 1024;

  /** Reads a request for a template, and names each of its faults. */
  public static TemplateSpec read(Field body, Function<String, Optional<CredentialType>> types) {
    Optional<JsonObject> metadata = metadata(body.get("metadata").required());
    Optional<Chain> chain = body.get("chain").required().parse(Chain::parse);
    Field credentials = body.get("credentials").required().only("type", "storage", "encryption");
    Optional<CredentialType> type =
        credentials
            .get("type")
            .required()
            .parse(name -> types.apply(name).orElseThrow(() -> unknownType(name)));
    Storage storage = credentials.get("storage").parse(Storage::parse).orElse(Storage.PRIVATE);
    credentials.get("encryption").choice(Map.of("none", false));
    body.get("delegatedSignature")
        .object()
        .ifPresent(given -> body.get("delegatedSignature").refuse("is not supported"));
    body.finish();
    return new TemplateSpec(
        metadata.orElseThrow(), chain.orElseThrow(), type.orElseThrow().id(), storage);
  }

  private static Optional<JsonObject> metadata(Field metadata) {
    metadata.get("name").required().line(200);
    metadata.get("description").text(4000);
    metadata.get("imageUrl").text(2048);
    if (metadata
        .object()
        .filter(all -> Documents.bytes(all).length > MAX_METADATA_BYTES)
        .isPresent()) {
      metadata.refuse("is larger than the limit of 64 KiB");
    }
    return metadata.object();
  }

  private static Failure unknownType(String name) {
    return Failure.invalid(
        "there is no type " + Documents.quote(name) + "; give a type's id or name");
  }
}
