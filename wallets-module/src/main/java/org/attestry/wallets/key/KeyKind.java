package org.attestry.wallets.key;

import java.util.stream.Stream;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.key.KeyType;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The keys that a project has besides its secp256k1 one. */
public enum KeyKind {
  ED25519("Ed25519", KeyType.ED25519),
  P_256("P-256", KeyType.P_256),
  /** Signs the P-256 key's certificates, and no credential. */
  AUTHORITY("CA", KeyType.P_256);

  private final String label;
  private final KeyType type;

  KeyKind(String label, KeyType type) {
    this.label = label;
    this.type = type;
  }

  public static KeyKind parse(String label) {
    return Stream.of(values())
        .filter(kind -> kind.label.equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    "/kind",
                    "expected secp256k1, Ed25519, P-256 or CA, got " + Documents.quote(label)));
  }

  /** The kind that signs a suite. */
  public static KeyKind of(Cryptosuite suite) {
    return suite.keyTypes().contains(KeyType.ED25519) ? ED25519 : P_256;
  }

  KeyType type() {
    return type;
  }

  @Override
  public String toString() {
    return label;
  }
}
