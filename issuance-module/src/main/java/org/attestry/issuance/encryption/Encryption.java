package org.attestry.issuance.encryption;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Secret;

/**
 * Encrypts each credential under a key of its own. Key and IV are keyed hashes of its id, so
 * neither is stored; a published credential never changes, so no key meets a second plaintext.
 */
@Singleton
public class Encryption {

  private final Sealer sealer;

  @Inject
  Encryption(Sealer sealer) {
    this.sealer = sealer;
  }

  /** As {@code {id, payload}}. */
  public JsonObject encrypt(CredentialId id, JsonObject credential) {
    byte[] iv = Arrays.copyOf(sealer.keyedHash("credential-iv", id.toString()), Payload.PART);
    return Documents.object()
        .add("id", id.toString())
        .add("payload", Payload.encrypt(Documents.bytes(credential), key(id), iv))
        .build();
  }

  public Secret secretOf(CredentialId id) {
    return new Secret(HexFormat.of().formatHex(key(id)));
  }

  Optional<JsonObject> decrypt(CredentialId id, String payload) {
    return Payload.decrypt(payload, key(id)).map(Documents::parse);
  }

  private byte[] key(CredentialId id) {
    return sealer.keyedHash("credential-key", id.toString());
  }
}
