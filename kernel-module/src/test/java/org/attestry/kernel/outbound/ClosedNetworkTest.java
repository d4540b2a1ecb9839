package org.attestry.kernel.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosedNetworkTest {
  @TempDir private Path folder;

  private static Settings settings(Map<String, String> given) {
    return Settings.read(given.keySet(), name -> Optional.ofNullable(given.get(name)));
  }

  @Test
  void aPinnedDocumentIsUsedInPlaceOfFetching() throws IOException, CallFailed {
    Files.writeString(folder.resolve("index.json"), "{\"https://school.invalid/a\": \"a.json\"}");
    Files.writeString(folder.resolve("a.json"), "[1]");
    var outbound =
        new Outbound(
            settings(
                Map.of(
                    "attestry.pinned.documents",
                    folder.toString(),
                    "attestry.outbound.offline",
                    "true")));
    assertThat(outbound.fetch("https://school.invalid/a#part")).hasToString("[1]");
    assertThat(outbound.fetchFollowingRedirects("https://school.invalid/a").json())
        .hasToString("[1]");
    assertThat(outbound.pinned("https://school.invalid/b")).isEmpty();
  }

  @Test
  void aFaultInTheSettingsStopsTheStart() throws IOException {
    Map<String, String> pinned = Map.of("attestry.pinned.documents", folder.toString());
    assertThatThrownBy(() -> settings(pinned)).hasMessageContaining("hold an index.json");
    Files.writeString(folder.resolve("index.json"), "{\"did:web:school.invalid\": \"lost.json\"}");
    assertThatThrownBy(() -> new Outbound(settings(pinned))).hasMessageContaining("names no file");
    assertThatThrownBy(() -> settings(Map.of("attestry.outbound.offline", "yes")))
        .hasMessageContaining("true or false");
  }

  @Test
  void offlineTheOperatorsOwnServicesHaveToBeAllowedToo() {
    Map<String, String> given =
        new HashMap<>(
            Map.of(
                "attestry.outbound.offline",
                "true",
                "attestry.risk.hook",
                "https://a:b@risk.invalid:8443/x"));
    assertThatThrownBy(() -> settings(given)).hasMessageContaining("ATTESTRY_RISK_HOOK");
    given.put("attestry.outbound.allow", "risk.invalid");
    assertThat(settings(given).closedNetwork().offline()).isTrue();
  }
}
