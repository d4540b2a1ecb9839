package org.attestry.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A socket as Linux lists it, with its addresses in hex.
 *
 * @param listens true of every UDP socket too
 * @param nextProbe hundredths of a second, while its keepalive timer runs
 */
public record OpenSocket(String local, String remote, boolean listens, Optional<Long> nextProbe) {

  /** Those of one process. On another system, the test is skipped. */
  public static List<OpenSocket> of(long pid) throws IOException {
    Assumptions.assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "Needs Linux's /proc");
    Set<String> own =
        Stream.of(new File("/proc/" + pid + "/fd").listFiles())
            .map(OpenSocket::target)
            .collect(Collectors.toSet());
    List<OpenSocket> sockets = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = Path.of("/proc/net", table);
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        String[] row = line.strip().split("\\s+");
        if (own.contains("socket:[" + row[9] + "]")) {
          sockets.add(
              new OpenSocket(
                  row[1],
                  row[2],
                  table.startsWith("udp") || row[3].equals("0A"),
                  Optional.of(row[5])
                      .filter(timer -> timer.startsWith("02:"))
                      .map(timer -> Long.parseLong(timer.substring(3), 16))));
        }
      }
    }
    return sockets;
  }

  private static String target(File descriptor) {
    try {
      return Files.readSymbolicLink(descriptor.toPath()).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
