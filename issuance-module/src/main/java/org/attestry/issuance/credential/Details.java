package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.kernel.json.Documents;

/**
 * What is known about an issue besides the credential.
 *
 * @param metadata how the issuer wants it displayed
 */
public record Details(Did holder, Optional<JsonObject> metadata) {
  static Details read(JsonObject stored) {
    return new Details(
        new Did(stored.getString("holder")), Documents.findObject(stored, "metadata"));
  }

  JsonObject stored() {
    JsonObjectBuilder stored = Documents.object().add("holder", holder.value());
    metadata.ifPresent(given -> stored.add("metadata", given));
    return stored.build();
  }
}
