package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import java.time.Instant;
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
    Optional<Signed> signed,
    Optional<Replaced> replaces) {

  /** The credential that a correction is of. */
  public record Replaced(CredentialId id, Instant firstIssuedAt) {}

  public NewCredential(
      Template template,
      Header header,
      Slot slot,
      Details details,
      String holderLookup,
      JsonObject unsigned,
      Optional<Signed> signed) {
    this(template, header, slot, details, holderLookup, unsigned, signed, Optional.empty());
  }

  public NewCredential replacing(StoredCredential old) {
    return new NewCredential(
        template,
        header,
        slot,
        details,
        holderLookup,
        unsigned,
        signed,
        Optional.of(new Replaced(old.id(), old.firstIssuedAt())));
  }

  public CredentialId id() {
    return new CredentialId(header.id());
  }
}
