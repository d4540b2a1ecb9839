package org.attestry.issuance.chain;

import java.math.BigInteger;
import java.util.Optional;

/** What a transaction offers for each unit of gas under EIP-1559, in wei. */
public record Fees(BigInteger tip, BigInteger max) {
  /**
   * Room for the base fee to double, as far as the cap allows; empty if it is past the cap already.
   */
  public static Optional<Fees> offer(BigInteger baseFee, BigInteger tip, BigInteger cap) {
    BigInteger max = baseFee.shiftLeft(1).add(tip).min(cap);
    return baseFee.compareTo(cap) > 0 ? Optional.empty() : Optional.of(new Fees(tip.min(max), max));
  }

  /** Enough to replace a transaction with these fees, for which nodes want a tenth more of both. */
  public Optional<Fees> outbid(Fees current, BigInteger cap) {
    var next = new Fees(raise(tip).max(current.tip), raise(max).max(current.max));
    return next.max.compareTo(cap) > 0 ? Optional.empty() : Optional.of(next);
  }

  private static BigInteger raise(BigInteger fee) {
    return fee.add(fee.shiftRight(3)).add(BigInteger.ONE);
  }
}
