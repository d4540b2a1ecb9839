package org.attestry.types.catalogue;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Optional;
import java.util.regex.Pattern;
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
  private static final Pattern THING =
      Pattern.compile("(?i)(?!did:)[a-z][a-z0-9+.-]*:[^\\s\\p{Z}\\p{C}<>\"]+");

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

  /** The subject as it will be signed, naming its holder if this type does and it is no thing. */
  public JsonObject subject(JsonObject claims, Did holder) {
    JsonObjectBuilder subject = Documents.object(claims);
    if (definition.namesHolder() && thingIn(claims).isEmpty()) {
      subject.add("id", holder.value());
    }
    return definition.spell(subject.build());
  }

  /** The subject's id if it is a URI but no DID: then the claims are about that, not the holder. */
  public static Optional<String> thingIn(JsonValue subject) {
    return Documents.findText(subject, "id").filter(CredentialType::isThing);
  }

  public static boolean isThing(String id) {
    return THING.matcher(id).matches();
  }

  /** A credential of this type, without its proof. */
  public JsonObject credential(Header header, JsonObject subject) {
    return definition.envelope().wrap(header, schemaUrl(), subject);
  }
}
