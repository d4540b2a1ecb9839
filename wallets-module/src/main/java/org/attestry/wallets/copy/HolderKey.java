package org.attestry.wallets.copy;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Set;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * A key that a wallet has proved.
 *
 * @param did the key under the name that the wallet knows it by
 */
public record HolderKey(VerifyingKey key, String did) {
  private static final Set<String> PUBLIC_MEMBERS = Set.of("kty", "crv", "x", "y");
  private static final Set<KeyType> TYPES = Set.of(KeyType.P_256, KeyType.P_384, KeyType.ED25519);

  public HolderKey {
    if (!TYPES.contains(key.type())) {
      throw Failure.invalid("expected a key on P-256, P-384 or Ed25519");
    }
  }

  /**
   * Its did:jwk keeps the wallet's order of the members, which is then the wallet's own spelling.
   */
  public static HolderKey of(JsonObject jwk) {
    if (jwk.containsKey("d")) {
      throw Failure.invalid("expected a public key, got a private one");
    }
    JsonObjectBuilder bare = Documents.object();
    jwk.keySet().stream()
        .filter(PUBLIC_MEMBERS::contains)
        .forEach(name -> bare.add(name, jwk.get(name)));
    return new HolderKey(VerifyingKey.fromJwk(jwk), "did:jwk:" + Encodings.base64Url(bare.build()));
  }

  /** From a did:key or a did:jwk, with or without a fragment. */
  public static HolderKey of(String didUrl) {
    String did = PublishedKeys.withoutFragment(didUrl);
    if (did.startsWith("did:key:")) {
      return new HolderKey(VerifyingKey.fromMultikey(did.substring("did:key:".length())), did);
    }
    if (did.startsWith("did:jwk:")) {
      byte[] jwk = Encodings.fromBase64Url(did.substring("did:jwk:".length()));
      return new HolderKey(of(Members.parse(jwk, "a did:jwk")).key(), did);
    }
    throw Failure.invalid("expected a did:key or a did:jwk, got " + Documents.quote(didUrl));
  }
}
