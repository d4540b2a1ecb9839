package org.attestry.wallets.copy;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Documents;

/**
 * What copies are made of: a credential, or a fact of the requests API. It holds no claims.
 *
 * @param card the key of its {@link Card}
 * @param id the credential's, or else the fact's
 */
public record Source(String card, String id) {
  public static Source restore(JsonValue stored) {
    return new Source(Members.text(stored, "card"), Members.text(stored, "id"));
  }

  public JsonObject json() {
    return Documents.object().add("card", card).add("id", id).build();
  }
}
