package org.attestry.types.catalogue;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import org.attestry.identity.did.Did;
import org.attestry.kernel.json.Documents;
import org.attestry.types.definition.Definition;
import org.attestry.types.envelope.Header;

/**
 * A kind of credential. It never changes.
 *
 * @param url its address on this server
 */
public record CredentialType(TypeId id, String url, Definition definition) {
  /** What its credentials give as {@code credentialSchema.id}. */
  public String schemaUrl() {
    return definition.importedUrl().orElse(url);
  }

  public JsonObject typeSchema() {
    return definition.typeSchema(url);
  }

  public JsonObject jsonSchema() {
    return definition.jsonSchema(url);
  }

  /** The subject as it will be signed, naming its holder if this type does. */
  public JsonObject subject(JsonObject claims, Did holder) {
    JsonObjectBuilder subject = Documents.object(claims);
    if (definition.namesHolder()) {
      subject.add("id", holder.value());
    }
    return definition.spell(subject.build());
  }

  /** A credential of this type, without its proof. */
  public JsonObject credential(Header header, JsonObject subject) {
    return definition.envelope().wrap(header, schemaUrl(), subject);
  }
}
