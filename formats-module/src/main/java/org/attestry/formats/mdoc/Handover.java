package org.attestry.formats.mdoc;

import com.upokecenter.cbor.CBORObject;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.key.VerifyingKey;

/**
 * The OpenID4VP request that a device signs its answer over to.
 *
 * @param clientId with its prefix
 * @param encryptionKey the verifier's, if the answer had to be encrypted
 */
public record Handover(
    String clientId, String nonce, Optional<VerifyingKey> encryptionKey, String responseUri) {
  /** The session transcript, as OpenID4VP 1.0 defines it for a request by redirect. */
  CBORObject transcript() {
    byte[] request =
        CBORObject.NewArray()
            .Add(clientId)
            .Add(nonce)
            .Add(
                encryptionKey
                    .map(key -> CBORObject.FromObject(Encodings.fromBase64Url(key.thumbprint())))
                    .orElse(CBORObject.Null))
            .Add(responseUri)
            .EncodeToBytes();
    return CBORObject.NewArray()
        .Add(CBORObject.Null)
        .Add(CBORObject.Null)
        .Add(CBORObject.NewArray().Add("OpenID4VPHandover").Add(Sha.SHA_256.of(request)));
  }
}
