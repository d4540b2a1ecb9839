package org.attestry.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.TimeZone;
import org.attestry.kernel.settings.PathReport;
import org.attestry.kernel.settings.Settings;

/** Payara Micro, set up to open one socket and to talk to nobody by itself. */
final class Container {
  private static final String LISTENER =
      "configs.config.server-config.network-config.network-listeners.network-listener.http-listener";

  private final Settings settings;
  private final Path scratch;
  private final Path logs;

  Container(Settings settings, Path scratch, Path logs) {
    this.settings = settings;
    this.scratch = scratch;
    this.logs = logs;
  }

  /** Returns once the WAR is deployed, or has failed to be. */
  void start() throws IOException, ReflectiveOperationException {
    Path commands = unpack("container-commands.txt");
    Files.writeString(
        commands,
        "set " + LISTENER + ".address=" + settings.host() + "\n",
        StandardOpenOption.APPEND);
    Path logging = Logs.configuration(logs, scratch);
    // Payara and the native libraries unpack themselves into the temporary folder.
    System.setProperty("java.io.tmpdir", scratch.toString());
    // Certificates are drawn with Java 2D, which must not look for a screen.
    System.setProperty("java.awt.headless", "true");
    // PostgreSQL's driver announces the zone, and the server refuses one that it does not know.
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    BasePath base = BasePath.of(settings.baseUrl());
    PathReport.servedBelow(base.prefix());
    String[] options = {
      "--noHazelcast", "--disablephonehome",
      "--unpackdir", Files.createDirectory(scratch.resolve("runtime")).toString(),
      "--rootdir", Files.createDirectory(scratch.resolve("domain")).toString(),
      "--port", String.valueOf(settings.port()),
      "--prebootcommandfile", commands.toString(),
      "--logproperties", logging.toString(),
      "--deploy", unpack("attestry.war").toString()
    };
    Class.forName("fish.payara.micro.PayaraMicro")
        .getMethod("main", String[].class)
        .invoke(null, (Object) options);
    RequestPaths.install(base);
  }

  private Path unpack(String name) throws IOException {
    try (InputStream packed = requireNonNull(Container.class.getResourceAsStream(name), name)) {
      Files.copy(packed, scratch.resolve(name));
      return scratch.resolve(name);
    }
  }
}
