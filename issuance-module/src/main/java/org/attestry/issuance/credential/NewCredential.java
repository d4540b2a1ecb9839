package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.issuance.proof.Signed;
import org.attestry.issuance.status.Slot;
import org.attestry.templates.template.Template;
import org.attestry.types.envelope.Header;

/**
 * A credential that has not been stored yet.
 *
 * @param holderLookup the hash that its holder's rows are found by
 * @param signed absent if it is signed later, from the outbox
 */
public record NewCredential(
    Template template,
    Header header,
    Slot slot,
    Details details,
    String holderLookup,
    JsonObject unsigned,
    Optional<Signed> signed) {
  public CredentialId id() {
    return new CredentialId(header.id());
  }
}
