package org.attestry.issuance.anchor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class LullTest {
  private static long millisAfter(int seconds, String underWay, boolean troubled) {
    Instant now = Instant.ofEpochSecond(seconds);
    return new Lull(List.of("a"), false, Instant.EPOCH)
        .then(new Lull(List.of(underWay), troubled, now))
        .pause(now)
        .toMillis();
  }

  @Test
  void aNodeIsAskedLessOftenUntilSomethingChanges() {
    assertThat(millisAfter(1, "a", false)).isEqualTo(500);
    assertThat(millisAfter(40, "a", false)).isEqualTo(4000);
    assertThat(millisAfter(900, "a", false)).isEqualTo(10_000);
    assertThat(millisAfter(900, "b", false)).isEqualTo(500);
    assertThat(millisAfter(900, "a", true)).isEqualTo(3000);
  }
}
