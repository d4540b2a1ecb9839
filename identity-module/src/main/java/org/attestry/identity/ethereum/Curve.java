package org.attestry.identity.ethereum;

import java.math.BigInteger;
import java.util.Optional;

/** The secp256k1 operations. Public keys are their two 32-byte coordinates. */
interface Curve {
  BigInteger ORDER =
      new BigInteger("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);

  /** libsecp256k1 where it loads, and plain Java, many times slower, elsewhere. */
  Curve FASTEST = NativeCurve.load().orElseGet(JavaCurve::new);

  byte[] publicKey(byte[] secret);

  /** {@code r} then {@code s}, 32 bytes each; deterministic (RFC 6979), with the low {@code s}. */
  byte[] sign(byte[] digest, byte[] secret);

  /** Empty if no key can have made this signature. */
  Optional<byte[]> recover(byte[] digest, byte[] rs, int recoveryId);
}
