package org.attestry.identity.ethereum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.web3j.utils.Numeric;

/**
 * A recoverable signature: {@code r} (32 bytes), a low {@code s} (32), and {@code v} (27 or 28).
 */
public final class Signature {
  private static final int RS_BYTES = 64;
  private static final int V_OFFSET = 27;

  private final byte[] rs;
  private final int recoveryId;

  Signature(byte[] rs, int recoveryId) {
    this.rs = rs;
    this.recoveryId = recoveryId;
  }

  /** Refuses a high {@code s}, with which anyone can make a second signature out of a first. */
  public static Signature parse(String hex) {
    byte[] bytes =
        Hex.parse(hex)
            .filter(all -> all.length == RS_BYTES + 1)
            .orElseThrow(() -> Failure.invalid("expected a signature, 0x and 130 hex digits"));
    int v = bytes[RS_BYTES];
    int recoveryId = v >= V_OFFSET ? v - V_OFFSET : v;
    if (recoveryId != 0 && recoveryId != 1) {
      throw Failure.invalid("the signature's v must be 27 or 28");
    }
    if (!isBelow(new BigInteger(1, bytes, 0, 32), Curve.ORDER)
        || !isBelow(new BigInteger(1, bytes, 32, 32).shiftLeft(1), Curve.ORDER)) {
      throw Failure.invalid("the signature's r or s is out of range");
    }
    return new Signature(Arrays.copyOf(bytes, RS_BYTES), recoveryId);
  }

  /**
   * Takes what wallets give: a {@code v} of 0 or 1, and a high {@code s}, which is turned into its
   * low twin.
   */
  public static Signature normalise(String hex) {
    byte[] bytes = Hex.parse(hex).filter(all -> all.length == RS_BYTES + 1).orElse(new byte[0]);
    BigInteger s = bytes.length == 0 ? BigInteger.ZERO : new BigInteger(1, bytes, 32, 32);
    if (!isBelow(s, Curve.ORDER) || isBelow(s.shiftLeft(1), Curve.ORDER)) {
      return parse(hex);
    }
    System.arraycopy(Numeric.toBytesPadded(Curve.ORDER.subtract(s), 32), 0, bytes, 32, 32);
    Signature twin = parse(Hex.of(bytes));
    return new Signature(twin.rs, twin.recoveryId ^ 1);
  }

  public Optional<Address> signerOf(byte[] digest) {
    return Curve.FASTEST.recover(digest, rs, recoveryId).map(Address::ofPublicKey);
  }

  private static boolean isBelow(BigInteger value, BigInteger limit) {
    return value.signum() > 0 && value.compareTo(limit) < 0;
  }

  @Override
  public String toString() {
    return Hex.of(rs) + HexFormat.of().toHexDigits((byte) (V_OFFSET + recoveryId));
  }
}
