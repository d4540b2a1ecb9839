package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** attestry.jar in a process of its own, started from an empty folder as an operator would. */
public final class Server implements AutoCloseable {
  public static final String API_KEY = "a-key-for-the-tests-that-is-long-enough";

  private final Map<String, String> settings;
  private final Process process;
  private final Path output;

  private Server(Map<String, String> settings) {
    this.settings = settings;
    try {
      Path folder = Files.createTempDirectory(Path.of("target"), "server-").toAbsolutePath();
      this.output = folder.resolve("output.txt");
      var command =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                  "-XX:TieredStopAtLevel=1",
                  "-jar",
                  Path.of("target/attestry.jar").toAbsolutePath().toString())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile());
      command
          .environment()
          .keySet()
          .removeIf(name -> name.startsWith("ATTESTRY_") || name.endsWith("_OPTIONS"));
      command.environment().putAll(settings);
      this.process = command.start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts it, and does not wait. */
  public static Server launch(Map<String, String> settings) {
    return new Server(Map.copyOf(settings));
  }

  /** An installation's settings, plus those that tests rely on. Only "localhost" may be called. */
  public static Map<String, String> settings(int port, Map<String, String> installation) {
    Map<String, String> settings = new HashMap<>(installation);
    settings.put("ATTESTRY_PORT", String.valueOf(port));
    settings.put("ATTESTRY_API_KEY", API_KEY);
    settings.put("ATTESTRY_TRUSTED_PROXIES", "127.0.0.1");
    settings.put("ATTESTRY_OUTBOUND_ALLOW", "localhost");
    return settings;
  }

  public static int freePort() {
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Server awaitReady() {
    Eventually.holds(() -> output().contains("is ready") || !process.isAlive());
    assertThat(output()).contains("Attestry is ready at " + url());
    return this;
  }

  /** Waits for a start that fails, and gives all that it printed after its first line, if any. */
  public String awaitRefusal() {
    Eventually.holds(() -> !process.isAlive());
    assertThat(process.exitValue()).isEqualTo(1);
    return output().replaceFirst("^Starting Attestry.*\\R", "").strip();
  }

  public String url() {
    return "http://127.0.0.1:" + settings.get("ATTESTRY_PORT");
  }

  public Client client() {
    return new Client(url(), API_KEY);
  }

  public long pid() {
    return process.pid();
  }

  public String output() {
    return read(output);
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    Eventually.holds(() -> !process.isAlive());
  }
}
