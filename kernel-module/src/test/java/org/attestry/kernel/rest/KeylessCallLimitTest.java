package org.attestry.kernel.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.testing.TestSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeylessCallLimitTest {
  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final KeylessCallLimit limit =
      new KeylessCallLimit(
          TestSettings.of(Map.of("trusted.proxies", "10.0.0.0/8")),
          ((InstantSource) () -> now).withZone(ZoneOffset.UTC));

  private int admitted(String peer, String forwardedFor) {
    for (int count = 0; ; count++) {
      try {
        limit.admit(peer, forwardedFor);
      } catch (Failure refused) {
        return count;
      }
    }
  }

  @Test
  void aClientGetsABurstAndThenASteadyRate() {
    assertThat(admitted("192.0.2.1", null)).isEqualTo(KeylessCallLimit.BURST);
    now = now.plusSeconds(1);
    assertThat(admitted("192.0.2.1", null)).isEqualTo(KeylessCallLimit.PER_SECOND);
    assertThat(admitted("192.0.2.2", null)).isEqualTo(KeylessCallLimit.BURST);
  }

  @Test
  void onlyATrustedProxyCanNameTheClient() {
    admitted("192.0.2.1", null);
    assertThat(admitted("192.0.2.1", "192.0.2.9")).isZero();
    assertThat(admitted("10.0.0.1", "192.0.2.9, 192.0.2.1, 10.0.0.2")).isZero();
    assertThat(admitted("10.0.0.1", "192.0.2.9")).isEqualTo(KeylessCallLimit.BURST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "192.0.2.1:49152 | 192.0.2.1",
        "192.0.2.9, 192.0.2.1:1, 10.0.0.2:443 | 192.0.2.1",
        "192.0.2.1, , 10.0.0.2, | 192.0.2.1",
        "[2001:db8::1]:49152 | 2001:db8::1",
        "[2001:db8::1] | 2001:db8::1",
        "2001:db8:0:0:0:0:0:1:443 | 2001:db8::1",
        "2001:db8::1:49152 | 2001:db8::1",
        "[::ffff:192.0.2.1]:80 | 192.0.2.1"
      })
  void aPortIsDropped(String forwardedFor, String client) {
    assertThat(limit.client("10.0.0.1", forwardedFor)).isEqualTo(limit.client(client, null));
  }

  @Test
  void nothingBeyondAnUnreadableHopIsBelieved() {
    assertThat(limit.client("10.0.0.1", "192.0.2.9, unknown")).isEqualTo("10.0.0.1");
  }

  @Test
  void anIpv6NetworkIsOneClient() {
    admitted("2001:db8::1", null);
    assertThat(admitted("2001:db8::2", null)).isZero();
  }
}
