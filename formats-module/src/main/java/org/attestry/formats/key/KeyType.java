package org.attestry.formats.key;

import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Sha;

/** The kinds of key that can be checked. All but RSA can also be generated. */
public enum KeyType {
  ED25519("Ed25519", "EdDSA", "ed01", 32, Sha.SHA_256),
  P_256("P-256", "ES256", "8024", 32, Sha.SHA_256),
  P_384("P-384", "ES384", "8124", 48, Sha.SHA_384),
  P_521("P-521", "ES512", "8224", 66, Sha.SHA_512),
  SECP256K1("secp256k1", "ES256K", "e701", 32, Sha.SHA_256),
  RSA("RSA", "PS256", "8524", 0, Sha.SHA_256);

  private final String label;
  private final String algorithm;
  private final String multicodec;
  private final int width;
  private final Sha hash;

  KeyType(String label, String algorithm, String multicodec, int width, Sha hash) {
    this.label = label;
    this.algorithm = algorithm;
    this.multicodec = multicodec;
    this.width = width;
    this.hash = hash;
  }

  public static Optional<KeyType> labelled(String label) {
    return Stream.of(values()).filter(type -> type.label.equals(label)).findFirst();
  }

  /** The name of the curve as a JWK has it, such as {@code P-256}; or {@code RSA}. */
  public String label() {
    return label;
  }

  /** The JOSE algorithm that such a key signs with. */
  public String algorithm() {
    return algorithm;
  }

  /** The hash that goes with the key, in ECDSA and in Data Integrity. */
  public Sha hash() {
    return hash;
  }

  /** Whether a JOSE algorithm is one for this kind of key. */
  public boolean signsWith(String alg) {
    return switch (this) {
      case RSA -> alg.matches("[RP]S(256|384|512)");
      case ED25519 -> alg.equals(algorithm) || alg.equals(label);
      default -> alg.equals(algorithm);
    };
  }

  byte[] multicodec() {
    return HexFormat.of().parseHex(multicodec);
  }

  /** The bytes in a coordinate, and in each half of a signature. */
  int width() {
    return width;
  }
}
