package org.attestry.identity.ethereum;

import java.util.Arrays;

/** A secp256k1 key. It prints as its address. */
public final class KeyPair {
  private final byte[] secret;
  private final byte[] publicKey;
  private final Address address;

  /** Any 32 random bytes are a key, but for a chance of 2^-128. */
  public KeyPair(byte[] secret) {
    this.secret = secret.clone();
    this.publicKey = Curve.FASTEST.publicKey(secret);
    this.address = Address.ofPublicKey(publicKey);
  }

  public Address address() {
    return address;
  }

  public Signature sign(byte[] digest) {
    byte[] rs = Curve.FASTEST.sign(digest, secret);
    // The library gives no recovery id. It is 0 or 1, so one recovery tells which.
    boolean isZero =
        Curve.FASTEST
            .recover(digest, rs, 0)
            .filter(key -> Arrays.equals(key, publicKey))
            .isPresent();
    return new Signature(rs, isZero ? 0 : 1);
  }

  @Override
  public String toString() {
    return "key of " + address;
  }
}
