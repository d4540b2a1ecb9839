package org.attestry.formats.key;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Sha;
import org.bouncycastle.crypto.digests.KeccakDigest;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;

/** Keys that are known only by an Ethereum address, as those of did:pkh are. */
public final class Accounts {
  private static final int WIDTH = 32;

  private Accounts() {}

  /** The key that this signature recovers to, if the address is its hash. */
  public static Optional<VerifyingKey> keyOf(String address, byte[] message, byte[] signature) {
    if (signature.length != 2 * WIDTH) {
      return Optional.empty();
    }
    return Stream.of((byte) 2, (byte) 3)
        .flatMap(parity -> recover(parity, message, signature).stream())
        .filter(point -> addressOf(point).equalsIgnoreCase(address))
        .map(point -> VerifyingKey.of(KeyType.SECP256K1, point.getEncoded(true)))
        .findFirst();
  }

  private static Optional<ECPoint> recover(byte parity, byte[] message, byte[] signature) {
    var domain = Curves.of(KeyType.SECP256K1);
    BigInteger order = domain.getN();
    try {
      ECPoint nonce =
          domain
              .getCurve()
              .decodePoint(Encodings.join(new byte[] {parity}, Arrays.copyOf(signature, WIDTH)));
      BigInteger inverse = new BigInteger(1, signature, 0, WIDTH).modInverse(order);
      BigInteger hash = new BigInteger(1, Sha.SHA_256.of(message));
      return Optional.of(
              ECAlgorithms.sumOfTwoMultiplies(
                  domain.getG(),
                  hash.negate().multiply(inverse).mod(order),
                  nonce,
                  new BigInteger(1, signature, WIDTH, WIDTH).multiply(inverse).mod(order)))
          .filter(point -> !point.isInfinity());
    } catch (IllegalArgumentException | ArithmeticException noSuchPoint) {
      return Optional.empty();
    }
  }

  private static String addressOf(ECPoint point) {
    var keccak = new KeccakDigest(256);
    byte[] hash = new byte[WIDTH];
    keccak.update(point.getEncoded(false), 1, 2 * WIDTH);
    keccak.doFinal(hash, 0);
    return "0x" + HexFormat.of().formatHex(hash, 12, WIDTH);
  }
}
