package org.attestry.requests.risk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RiskTest {
  private static Risk of(
      PhoneNumberType kind, int day, int quarter, Risk.Listed listed, int outside) {
    var history = new History(day, quarter, Map.of());
    return Risk.of(
        Optional.of(new Risk.Phone(kind, history)), Optional.of(history), listed, outside);
  }

  @Property(seed = "1")
  void useAloneNeverBlocksAndMoreUseNeverLowersTheScore(
      @ForAll @IntRange(max = 2000) int day, @ForAll @IntRange(max = 2000) int earlier) {
    Risk risk = of(PhoneNumberType.MOBILE, day, day + earlier, Risk.Listed.NOWHERE, 0);
    assertThat(risk.blocks()).isFalse();
    assertThat(
            of(PhoneNumberType.MOBILE, day + 1, day + earlier + 1, Risk.Listed.NOWHERE, 0).score())
        .isGreaterThanOrEqualTo(risk.score());
  }

  @Test
  void theBandsEndWhereTheContractSays() {
    assertThat(
            Stream.of(0, 200, 201, 400, 401, 600, 601, 800, 801, 1000)
                .map(score -> of(PhoneNumberType.MOBILE, 0, 0, Risk.Listed.NOWHERE, score))
                .map(risk -> risk.level() + " " + risk.recommendation()))
        .containsExactly(
            "low allow",
            "low allow",
            "medium-low allow",
            "medium-low allow",
            "medium flag",
            "medium flag",
            "medium-high block",
            "medium-high block",
            "high block",
            "high block");
  }

  @Test
  void aListOverridesTheRest() {
    assertThat(of(PhoneNumberType.PREMIUM_RATE, 0, 0, Risk.Listed.ALLOWED, 900).score()).isZero();
    assertThat(of(PhoneNumberType.MOBILE, 0, 0, Risk.Listed.BLOCKED, 0).blocks()).isTrue();
  }
}
