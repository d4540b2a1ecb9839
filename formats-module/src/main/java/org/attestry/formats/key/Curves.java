package org.attestry.formats.key;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Map;
import org.attestry.formats.codec.Encodings;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.BigIntegers;

/** ECDSA on Bouncy Castle's own curve code, which is several times as fast as that of JDK 17. */
final class Curves {
  private static final Map<KeyType, ECDomainParameters> DOMAINS =
      Map.of(
          KeyType.P_256, named("secp256r1"),
          KeyType.P_384, named("secp384r1"),
          KeyType.P_521, named("secp521r1"),
          KeyType.SECP256K1, named("secp256k1"));

  private Curves() {}

  static ECDomainParameters of(KeyType type) {
    return requireNonNull(DOMAINS.get(type), type.label());
  }

  /** The nonce comes from the key and the message, so a weak random source cannot leak the key. */
  static byte[] sign(KeyType type, ECPrivateKeyParameters key, byte[] message) {
    var signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    signer.init(true, key);
    BigInteger[] signature = signer.generateSignature(type.hash().of(message));
    return withLowS(type, signature[0], signature[1]);
  }

  /** Of the two values of s that verify, some libraries take only the lower. */
  static byte[] withLowS(KeyType type, byte[] rs) {
    return withLowS(
        type,
        new BigInteger(1, rs, 0, type.width()),
        new BigInteger(1, rs, type.width(), type.width()));
  }

  private static byte[] withLowS(KeyType type, BigInteger r, BigInteger s) {
    return Encodings.join(
        BigIntegers.asUnsignedByteArray(type.width(), r),
        BigIntegers.asUnsignedByteArray(type.width(), s.min(of(type).getN().subtract(s))));
  }

  static boolean verifies(KeyType type, ECPublicKeyParameters key, byte[] message, byte[] rs) {
    int width = type.width();
    var verifier = new ECDSASigner();
    verifier.init(false, key);
    return rs.length == 2 * width
        && verifier.verifySignature(
            type.hash().of(message),
            new BigInteger(1, rs, 0, width),
            new BigInteger(1, rs, width, width));
  }

  private static ECDomainParameters named(String name) {
    return new ECDomainParameters(CustomNamedCurves.getByName(name));
  }
}
