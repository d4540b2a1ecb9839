package org.attestry.kernel.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.outbound.CallFailed;
import org.junit.jupiter.api.Test;

class PausesTest {
  private static final List<Duration> SCHEDULE = Worker.pausesOf("5S", "100S");
  private static final CallFailed DOWN = CallFailed.passing("down");

  @Test
  void jobsThatFailTogetherComeBackApart() {
    assertThat(
            Stream.generate(() -> Pauses.after(DOWN, SCHEDULE, 1).orElseThrow().toMillis())
                .limit(100)
                .distinct())
        .hasSizeGreaterThan(10)
        .allSatisfy(millis -> assertThat(millis).isBetween(100_000L, 110_000L));
  }

  @Test
  void aLastingFailureAndTheEndOfTheScheduleAreFinal() {
    assertThat(Pauses.after(CallFailed.lasting("no"), SCHEDULE, 0)).isEmpty();
    assertThat(Pauses.after(DOWN, SCHEDULE, 2)).isEmpty();
  }
}
