package org.attestry.issuance.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FeesTest {
  private static Fees fees(long tip, long max) {
    return new Fees(BigInteger.valueOf(tip), BigInteger.valueOf(max));
  }

  private static Optional<Fees> offer(long base, long tip, long cap) {
    return Fees.offer(BigInteger.valueOf(base), BigInteger.valueOf(tip), BigInteger.valueOf(cap));
  }

  @Test
  void anOfferLeavesRoomButStaysUnderTheCap() {
    assertThat(offer(10, 2, 100)).contains(fees(2, 22));
    assertThat(offer(90, 200, 100)).contains(fees(100, 100));
    assertThat(offer(101, 1, 100)).isEmpty();
  }

  @Test
  void aReplacementRaisesBothFeesByMoreThanATenth() {
    assertThat(fees(8, 80).outbid(fees(1, 5), BigInteger.valueOf(100))).contains(fees(10, 91));
    assertThat(fees(8, 80).outbid(fees(20, 99), BigInteger.valueOf(100))).contains(fees(20, 99));
    assertThat(fees(8, 90).outbid(fees(1, 5), BigInteger.valueOf(100))).isEmpty();
  }
}
