package org.attestry.issuance.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class PoolRulesTest {
  private final PoolRules rules = new PoolRules(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));

  private static BigInteger milli(long thousandths) {
    return BigInteger.valueOf(thousandths).multiply(BigInteger.TEN.pow(15));
  }

  private void refuse(String cap, long cost) {
    rules.learn(Handover.of("tx fee exceeds the configured cap (" + cap + ")"), milli(cost));
  }

  /** What a million gas may cost, of an offer of 1,500 and a least price. */
  private BigInteger cost(long least) {
    BigInteger gas = BigInteger.valueOf(1_000_000);
    return new Terms(gas, new Fees(BigInteger.ONE, milli(1500).divide(gas)))
        .under(rules, milli(least).divide(gas))
        .cost();
  }

  @Test
  void aStatedCapIsReadInCoinsOrInWei() {
    refuse("0.25 ether", 900);
    assertThat(rules.aim()).isEqualTo(milli(250));
    refuse(milli(125) + " wei", 250);
    assertThat(rules.aim()).isEqualTo(milli(125));
    assertThat(rules.refuses(milli(125))).isFalse();
    assertThat(rules.refuses(milli(126))).isTrue();
  }

  @Test
  void aRoundedCapIsGuessedAndForgottenOnceMoreIsTaken() {
    refuse("0.13 ether", 128);
    assertThat(rules.aim()).isEqualTo(milli(64));
    assertThat(rules.refuses(milli(127))).isFalse();
    assertThat(rules.refuses(milli(128))).isTrue();
    rules.learn(Handover.TAKEN, milli(128));
    assertThat(rules.aim()).isEqualTo(milli(1000));
  }

  @Test
  void roomForARiseIsGivenUpOnlyWhereThatHelps() {
    assertThat(cost(800)).isEqualTo(milli(1000));
    assertThat(cost(1200)).isEqualTo(milli(1500));
    refuse("1.00 ether", 1500);
    assertThat(cost(1200)).isEqualTo(milli(1200));
  }
}
