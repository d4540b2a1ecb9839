package org.attestry.kernel.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.attestry.kernel.testing.TestSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void noneIsNeeded() {
    Settings settings = TestSettings.of(Map.of("port", " "));
    assertThat(settings.baseUrl()).hasToString("http://127.0.0.1:8080");
    assertThat(settings.baseUrlIsLoopback()).isTrue();
    assertThat(settings.postgres()).isEmpty();
    assertThat(settings.dataFolder().path()).isEqualTo(Path.of("data").toAbsolutePath());
  }

  @ParameterizedTest
  @CsvSource({
    "0.0.0.0, http://127.0.0.1:8080",
    "::1, http://[::1]:8080",
    "localhost, http://localhost:8080"
  })
  void theBaseUrlFollowsTheHost(String host, String url) {
    assertThat(TestSettings.of(Map.of("host", host)).baseUrl()).hasToString(url);
    assertThat(TestSettings.of(Map.of("host", host)).baseUrlIsLoopback()).isTrue();
  }

  @Test
  void aPublicBaseUrlLosesItsTrailingSlash() {
    Settings settings = TestSettings.of(Map.of("base.url", "https://example.org/vc/"));
    assertThat(settings.baseUrl()).hasToString("https://example.org/vc");
    assertThat(settings.baseUrlIsLoopback()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "port, 0",
    "port, 65536",
    "host, a b",
    "base.url, example.org",
    "base.url, https://a.org/?x",
    "data.dir, a;b",
    "db.url, jdbc:mysql://x",
    "master.key, c2hvcnQ=",
    "master.key, !",
    "api.key, short",
    "trusted.proxies, proxy.local",
    "trusted.proxies, 10.0.0.0/33",
    "outbound.allow, https://example.org",
    "outbound.ca, /no/such/file"
  })
  void aBadOneIsNamedInOneSentence(String name, String value) {
    assertThatThrownBy(() -> TestSettings.of(Map.of(name, value)))
        .isInstanceOf(StartupRefusal.class)
        .hasMessageStartingWith(
            "ATTESTRY_" + name.toUpperCase(Locale.ROOT).replace('.', '_') + " must be")
        .hasMessageEndingWith(".");
  }

  @Test
  void postgresNeedsAMasterKey() {
    assertThatThrownBy(() -> TestSettings.of(Map.of("db.url", "jdbc:postgresql://db/a")))
        .hasMessageStartingWith("ATTESTRY_MASTER_KEY is required");
  }

  @Test
  void secretsNeverPrint() {
    String key = Base64.getEncoder().encodeToString("m".repeat(32).getBytes(UTF_8));
    Settings settings =
        TestSettings.of(
            Map.of(
                "db.url",
                "jdbc:postgresql://db/a?password=hunter2",
                "db.password",
                "hunter2",
                "master.key",
                key,
                "api.key",
                "hunter2".repeat(5)));
    assertThat(settings.toString()).doesNotContain("hunter2", key);
  }
}
