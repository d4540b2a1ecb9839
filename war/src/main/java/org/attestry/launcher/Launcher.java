package org.attestry.launcher;

import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.settings.StartupReport;

/** Checks the settings, starts the container quietly, and says in a few lines how that went. */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] arguments) {
    // Kept, since the container is given a file in their place.
    PrintStream out = System.out;
    PrintStream err = System.err;
    try {
      if (arguments.length > 0) {
        throw new StartupRefusal(
            "Attestry takes no arguments: its settings are ATTESTRY_* environment variables.");
      }
      var given = new GivenSettings();
      Settings settings = Settings.read(given.names(), given::value);
      given
          .unread()
          .forEach(name -> err.println("Warning: " + name + " is set, but has no effect."));
      requireFreePort(settings);
      Path logs = settings.dataFolder().privateFolder("logs");
      out.println("Starting Attestry, with its log in " + logs);
      Logs.captureConsole(logs);
      out.println(start(settings, logs));
      Logs.echoOwnWarnings(err);
    } catch (StartupRefusal refusal) {
      err.println(refusal.getMessage());
      System.exit(1);
    }
  }

  private static String start(Settings settings, Path logs) {
    StartupReport.await();
    String unexplained = "Attestry could not start; the cause is in the log in " + logs + ".";
    try {
      new Container(settings, Scratch.claim(), logs).start();
      StopSignals.install();
    } catch (IOException | ReflectiveOperationException e) {
      // By now this goes to the log.
      e.printStackTrace(System.err);
      Throwable cause =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .reduce(e, (outer, inner) -> inner);
      throw new StartupRefusal(
          "Attestry could not start: " + cause + ". More is in the log in " + logs + ".", e);
    }
    return StartupReport.takeWelcome()
        .orElseThrow(() -> new StartupRefusal(StartupReport.takeRefusal().orElse(unexplained)));
  }

  private static void requireFreePort(Settings settings) {
    var address = new InetSocketAddress(settings.host(), settings.port());
    if (!canListenOn(new InetSocketAddress(settings.host(), 0))) {
      throw new StartupRefusal(
          "ATTESTRY_HOST must be an address of this machine, and " + settings.host() + " is not.");
    }
    if (!canListenOn(address)) {
      throw new StartupRefusal(
          "Port %d on %s is in use or not open to this user: free it, or set ATTESTRY_PORT to another."
              .formatted(settings.port(), settings.host()));
    }
  }

  private static boolean canListenOn(InetSocketAddress address) {
    try (var probe = new ServerSocket()) {
      probe.bind(address);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
