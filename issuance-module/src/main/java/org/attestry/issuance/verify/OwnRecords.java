package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Hex;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.templates.template.TemplateId;

/** What this server stored about the credentials that it published. */
@Singleton
class OwnRecords {
  private static final Select BY_ID =
      new Select(
          "select id, digest, signer, template_id, revoked_at, suspended_at from credential where id = any(?) and stage = 'PUBLISHED'");

  private final SharedReads reads;

  @Inject
  OwnRecords(SharedReads reads) {
    this.reads = reads;
  }

  /** What verifying needs to know. */
  record Stored(TemplateId template, Check status) {}

  /**
   * Our record of this very credential. Anyone can copy an id, so digest and signer have to match
   * too.
   */
  Optional<Stored> of(CredentialId id, Proven proven) {
    for (Row row : reads.of(BY_ID, List.of(id.value())).get()) {
      if (Hex.of(row.bytes("digest")).equals(proven.digest())
          && row.text("signer").equals(proven.signer().lowerCase())) {
        return Optional.of(new Stored(new TemplateId(row.uuid("template_id")), statusIn(row)));
      }
    }
    return Optional.empty();
  }

  private static Check statusIn(Row row) {
    if (row.has("revoked_at")) {
      return Check.REVOKED;
    }
    return row.has("suspended_at") ? Check.SUSPENDED : Check.PASSED;
  }
}
