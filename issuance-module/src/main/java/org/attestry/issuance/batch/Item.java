package org.attestry.issuance.batch;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Optional;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;

/**
 * One row of a batch. It waits while it has a request, and then has a credential or an error.
 *
 * @param contact the recipient's email or phone in its one spelling, by which erasure finds the row
 */
public record Item(
    long row,
    String recipient,
    String contact,
    Optional<JsonObject> request,
    Optional<CredentialId> credential,
    String error) {
  static Item restore(JsonValue stored) {
    JsonArray item = stored.asJsonArray();
    return new Item(
        item.getInt(0),
        item.getString(1),
        item.getString(2),
        Documents.findObject(item.get(3)),
        CredentialId.parse(item.getString(4)),
        item.getString(5));
  }

  JsonArray stored() {
    return Documents.array()
        .add(row)
        .add(recipient)
        .add(contact)
        .add(request.<JsonValue>map(json -> json).orElse(JsonValue.NULL))
        .add(credential.map(id -> id.value().toString()).orElse(""))
        .add(error)
        .build();
  }

  Item issued(CredentialId id) {
    return new Item(row, recipient, contact, Optional.empty(), Optional.of(id), "");
  }

  Item failed(String reason) {
    return new Item(row, recipient, contact, Optional.empty(), Optional.empty(), reason);
  }

  Item erased() {
    return new Item(
        row,
        "",
        "",
        Optional.empty(),
        credential,
        credential.isPresent() ? "" : "its holder was erased");
  }
}
