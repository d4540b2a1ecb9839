package org.attestry.wallets.copy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class RoundingTest {
  private static final Instant NOW = Instant.parse("2030-01-01T10:20:30.400Z");

  @Property(seed = "1", tries = 300)
  void aCopyNeverOutlivesItsRecordAndLosesLittleOfItsTime(
      @ForAll @LongRange(min = 10, max = 400_000_000) long seconds) {
    Instant end = NOW.plusSeconds(seconds);

    assertThat(Rounding.end(end, NOW)).isBetween(end.minusSeconds(seconds / 10 + 1), end);
  }

  @Test
  void recordsThatEndOnOneDistantDayHaveCopiesThatEndAlike() {
    assertThat(
            Stream.of("2031-05-06T00:00:01Z", "2031-05-06T23:59:59Z")
                .map(end -> Rounding.end(Instant.parse(end), NOW)))
        .containsOnly(Instant.parse("2031-05-06T00:00:00Z"));
  }
}
