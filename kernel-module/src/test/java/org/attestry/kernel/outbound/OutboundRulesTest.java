package org.attestry.kernel.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.settings.AddressRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules as a pure function: nothing here opens a connection. */
class OutboundRulesTest {
  private final OutboundRules strict = new OutboundRules(List.of(), false);

  private static InetAddress address(String literal) {
    return AddressRange.literal(literal).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "127.9.9.9",
        "0.0.0.0",
        "10.1.2.3",
        "172.31.255.255",
        "192.168.0.1",
        "169.254.1.1",
        "100.64.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::1",
        "::",
        "::ffff:10.0.0.1",
        "fe80::1",
        "fd00::1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
        "2001::1",
        "ff02::1"
      })
  void anAddressThatIsNotPublicIsRefused(String literal) {
    assertThat(strict.permits(true, address(literal))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "100.128.0.0",
        "2a00::1"
      })
  void aPublicAddressIsAllowedOverHttpsOnly(String literal) {
    assertThat(strict.permits(true, address(literal))).isTrue();
    assertThat(strict.permits(false, address(literal))).isFalse();
  }

  @Test
  void theOperatorCanAllowARangeOrAName() {
    var rules = new OutboundRules(List.of("10.1.0.0/16", "signer.internal"), false);
    assertThat(rules.permits(false, address("10.1.255.1"))).isTrue();
    assertThat(rules.permits(true, address("10.2.0.1"))).isFalse();
    assertThat(rules.trusts("signer.internal")).isTrue();
    assertThat(rules.trusts("evil.signer.internal")).isFalse();
  }

  @Test
  void offlineNoNameIsLookedUpThatIsNotAllowed() {
    var offline = new OutboundRules(List.of("wiki.example", "10.0.0.0/8"), true);
    assertThat(
            Stream.of("wiki.example", "10.1.2.3", "example.org", "localhost", "8.8.8.8")
                .filter(offline::shuns))
        .containsExactly("example.org", "localhost", "8.8.8.8");
    assertThat(offline.permits(true, AddressRange.literal("8.8.8.8").orElseThrow())).isFalse();
    assertThat(new OutboundRules(List.of(), false).shuns("example.org")).isFalse();
  }
}
