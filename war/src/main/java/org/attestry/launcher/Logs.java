package org.attestry.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.attestry.kernel.settings.StartupRefusal;

/** Sends the container's log to rotating files, and only our own warnings to the terminal. */
final class Logs {
  /** Held, since loggers that nothing refers to are forgotten along with their handlers. */
  private static final Logger OWN = Logger.getLogger("org.attestry");

  private Logs() {}

  /** Writes the logging settings for the container, and gives their file. */
  static Path configuration(Path logs, Path scratch) throws IOException {
    var properties = new Properties();
    try (InputStream defaults =
        requireNonNull(Logs.class.getResourceAsStream("logging.properties"))) {
      properties.load(defaults);
    }
    properties.setProperty(
        "java.util.logging.FileHandler.pattern",
        logs.toString().replace("%", "%%") + "/attestry-%g.log");
    Path file = scratch.resolve("logging.properties");
    try (OutputStream output = Files.newOutputStream(file)) {
      properties.store(output, null);
    }
    return file;
  }

  /** Parts of the container print rather than log. */
  static void captureConsole(Path logs) {
    try {
      var file = new PrintStream(logs.resolve("console.log").toFile(), UTF_8);
      System.setOut(file);
      System.setErr(file);
    } catch (IOException e) {
      throw new StartupRefusal("The log cannot be written to " + logs + ".", e);
    }
  }

  static void echoOwnWarnings(PrintStream terminal) {
    OWN.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
              terminal.println(
                  entry.getInstant() + " " + entry.getLevel() + " " + entry.getMessage());
            }
          }

          @Override
          public void flush() {
            terminal.flush();
          }

          @Override
          public void close() {
            flush();
          }
        });
  }
}
