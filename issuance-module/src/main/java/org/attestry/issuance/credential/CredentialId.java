package org.attestry.issuance.credential;

import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.storage.Ids;

/** Names a credential. Its UUID is also the id of the action that issued it. */
public record CredentialId(UUID value) {
  private static final String PREFIX = "urn:uuid:";

  /** With or without {@code urn:uuid:}. */
  public static Optional<CredentialId> parse(String text) {
    return Ids.parse(text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : text)
        .map(CredentialId::new);
  }

  /** The credential that this would be the {@link #revocationAction} of. */
  public static CredentialId revokedBy(UUID action) {
    return new CredentialId(Ids.twin(action));
  }

  /** A credential is revoked once, so the id of that action needs no row of its own. */
  public UUID revocationAction() {
    return Ids.twin(value);
  }

  @Override
  public String toString() {
    return PREFIX + value;
  }
}
