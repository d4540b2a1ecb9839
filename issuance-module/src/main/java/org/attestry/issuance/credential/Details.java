package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holder;
import org.attestry.kernel.json.Documents;

/**
 * What is known about an issue besides the credential.
 *
 * @param metadata how the issuer wants it displayed
 * @param notifies whether the holder is to be mailed a link
 * @param locale the holder's language, as the issuer gave it
 */
public record Details(
    Holder holder, Optional<JsonObject> metadata, boolean notifies, Optional<String> locale) {
  public Details(Holder holder, Optional<JsonObject> metadata, boolean notifies) {
    this(holder, metadata, notifies, Optional.empty());
  }

  static Details read(JsonObject stored) {
    return new Details(
        new Holder(
            new Did(stored.getString("holder")),
            Documents.findText(stored, "contact").map(Contact::restore)),
        Documents.findObject(stored, "metadata"),
        stored.containsKey("notifies"),
        Documents.findText(stored, "locale"));
  }

  JsonObject stored() {
    JsonObjectBuilder stored = Documents.object().add("holder", holder.did().value());
    holder.contact().ifPresent(contact -> stored.add("contact", contact.canonical()));
    metadata.ifPresent(given -> stored.add("metadata", given));
    locale.ifPresent(given -> stored.add("locale", given));
    return (notifies ? stored.add("notifies", true) : stored).build();
  }
}
