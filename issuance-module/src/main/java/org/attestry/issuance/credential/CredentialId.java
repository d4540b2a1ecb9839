package org.attestry.issuance.credential;

import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.storage.Ids;

/** Names a credential. Its UUID is also the id of the action that issued it. */
public record CredentialId(UUID value) {
  private static final String PREFIX = "urn:uuid:";

  /** Turns a version 7 UUID into a version 8 one, and back. */
  private static final long OTHER_VERSION = 0xF000;

  /** With or without {@code urn:uuid:}. */
  public static Optional<CredentialId> parse(String text) {
    return Ids.parse(text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : text)
        .map(CredentialId::new);
  }

  /** The credential that this would be the {@link #revocationAction} of. */
  public static CredentialId revokedBy(UUID action) {
    return new CredentialId(otherVersion(action));
  }

  /** A credential is revoked once, so the id of that action needs no row of its own. */
  public UUID revocationAction() {
    return otherVersion(value);
  }

  private static UUID otherVersion(UUID id) {
    return new UUID(id.getMostSignificantBits() ^ OTHER_VERSION, id.getLeastSignificantBits());
  }

  @Override
  public String toString() {
    return PREFIX + value;
  }
}
