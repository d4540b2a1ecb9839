package org.attestry.formats.format;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.key.VerifyingKey;

/**
 * Who made a good signature.
 *
 * @param controller the issuer or holder whose key it is
 * @param keyId the key's id; empty text if it has none
 * @param key absent for a hosted badge, and where a plugged-in checker knows only an address
 * @param root the trusted root, if a certificate chain is what ties the key to the controller
 * @param chain the certificates below that root, leaf first
 */
public record Signatory(
    String controller,
    String keyId,
    Optional<VerifyingKey> key,
    Optional<X509Certificate> root,
    List<X509Certificate> chain) {
  /** One whose chain is not known. */
  public Signatory(
      String controller, String keyId, Optional<VerifyingKey> key, Optional<X509Certificate> root) {
    this(controller, keyId, key, root, List.of());
  }

  public static Signatory of(String controller, String keyId, VerifyingKey key) {
    return new Signatory(controller, keyId, Optional.of(key), Optional.empty());
  }

  /** Whether this is the party's key. Some issuers name themselves by a key's DID URL. */
  public boolean speaksFor(String party) {
    return controller.equals(party)
        || (party.startsWith("did:") && keyId.equals(party) && party.startsWith(controller + "#"));
  }
}
