package org.attestry.formats.key;

import java.security.cert.X509Certificate;
import java.util.List;

/** Signs with a private key that may live elsewhere, such as in an HSM. */
public interface Signer {
  /** The absolute id under which the issuer lists the key, such as {@code did:web:a.example#1}. */
  String keyId();

  VerifyingKey key();

  /**
   * Signs a whole message as JOSE does: Ed25519 over the message itself, or ECDSA over its hash
   * with the curve's SHA-2, as r and then s at full width.
   */
  byte[] sign(byte[] message);

  /** The key's certificate and those above it, without the root. Tokens carry them as x5c. */
  default List<X509Certificate> certificates() {
    return List.of();
  }
}
