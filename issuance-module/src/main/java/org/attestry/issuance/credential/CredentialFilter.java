package org.attestry.issuance.credential;

import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.holder.Recipient;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;

/** Which of a project's credentials a list is of. */
public record CredentialFilter(
    Optional<UUID> template, Optional<Recipient> recipient, Optional<Standing> standing) {
  /** A holder is found by address, so a recipient's chain makes no difference. */
  private static final Chain ANY_CHAIN = new Chain("ethereum");

  public static CredentialFilter read(Field query) {
    return new CredentialFilter(
        query
            .get("template")
            .parse(
                text ->
                    Ids.parse(text).orElseThrow(() -> Failure.invalid("expected a template's id"))),
        query.get("recipient").parse(text -> Recipient.parse(text, ANY_CHAIN)),
        query.get("status").choice(Standing.class));
  }
}
