package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.identity.holder.Holder;
import org.attestry.issuance.proof.Signable;
import org.attestry.issuance.status.Slot;
import org.attestry.templates.template.Template;
import org.attestry.types.envelope.Header;

/** A signed credential that has not been stored yet. */
public record NewCredential(
    Template template,
    Header header,
    Slot slot,
    Holder holder,
    Optional<JsonObject> metadata,
    Signable signed,
    JsonObject credential) {
  public CredentialId id() {
    return new CredentialId(header.id());
  }
}
