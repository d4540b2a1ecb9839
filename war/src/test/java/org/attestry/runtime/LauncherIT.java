package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What an operator sees of the packaged jar. */
@Tag("h2")
class LauncherIT {
  private static Map<String, String> onPort(int port) {
    Map<String, String> settings = TestDatabase.fresh();
    settings.put("ATTESTRY_PORT", String.valueOf(port));
    return settings;
  }

  @Test
  void theFirstStartPrintsACurlLineThatIssuesACredential() throws Exception {
    Map<String, String> settings = onPort(Server.freePort());
    Path data = Path.of(settings.get("ATTESTRY_DATA_DIR"));
    Server server = Server.launch(settings);
    try (server) {
      String welcome = server.awaitReady().output();
      assertThat(welcome.lines()).hasSizeLessThan(16);
      assertThat(welcome).contains("ATTESTRY_BASE_URL");
      String curl =
          welcome.lines().filter(line -> line.startsWith("curl ")).findFirst().orElseThrow();
      JsonObject answer =
          Documents.parse(
              new ProcessBuilder("sh", "-c", curl).start().getInputStream().readAllBytes());
      String key = welcome.replaceFirst("(?s).*?(sk_production_\\w+).*", "$1");
      Client api = server.client().withKey(key);
      assertThat(api.verdict(answer.get("credential"))).isEqualTo("valid");
      assertThat(api.get("/health/ready").status()).isEqualTo(200);
      assertThat(Files.readString(data.resolve("logs/attestry-0.log")))
          .doesNotContain(key, "odile");

      settings.put("ATTESTRY_PORT", String.valueOf(Server.freePort()));
      assertThat(Server.launch(settings).awaitRefusal())
          .startsWith("Another Attestry is using " + data)
          .hasLineCount(1);
    }
    assertThat(server.output()).endsWith("before you issue real ones.\n");
    try (Stream<Path> files = Files.list(data)) {
      for (Path file : files.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .as("%s", file)
            .endsWith("------");
      }
    }
  }

  @Test
  void aBusyPortOrABadSettingIsOneSentence() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(Server.launch(onPort(taken.getLocalPort())).awaitRefusal())
          .contains("is in use", "ATTESTRY_PORT")
          .hasLineCount(1);
    }
    assertThat(Server.launch(Map.of("ATTESTRY_PORT", "eighty")).awaitRefusal())
        .isEqualTo("ATTESTRY_PORT must be a number from 1 to 65535, not \"eighty\".");
  }

  @Test
  void aMisspeltSettingIsNamed() {
    Map<String, String> settings = onPort(Server.freePort());
    settings.put("ATTESTRY_BASEURL", "https://example.org");
    try (Server server = Server.launch(settings)) {
      assertThat(
              Eventually.gives(server::output, output -> output.contains("Starting Attestry"))
                  .lines()
                  .findFirst())
          .contains("Warning: ATTESTRY_BASEURL is set, but has no effect.");
      assertThat(server.output()).containsOnlyOnce("has no effect");
    }
  }

  @Test
  void aDatabaseThatIsNotThereIsOneSentence() {
    Map<String, String> settings = onPort(Server.freePort());
    settings.put(
        "ATTESTRY_DB_URL",
        "jdbc:postgresql://127.0.0.1:" + Server.freePort() + "/attestry?password=hunter2");
    settings.put("ATTESTRY_MASTER_KEY", Base64.getEncoder().encodeToString(new byte[32]));
    assertThat(Server.launch(settings).awaitRefusal())
        .startsWith("The database at ATTESTRY_DB_URL cannot be opened")
        .doesNotContain("hunter2")
        .hasLineCount(1);
  }
}
