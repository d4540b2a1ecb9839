package org.attestry.kernel.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.logging.Logger;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/**
 * Finds the last commit in an H2 file that was not closed, as after a kill or in a backup. Once
 * space in the file is being reused, H2's own quick search can settle for a state that is several
 * commits older; its recovery mode looks through the whole file.
 */
public final class Recovery {
  private static final int HEADER_BYTES = 4096;
  private static final Set<Path> SEEN = new HashSet<>();

  private Recovery() {}

  /**
   * Only before this process first opens the file: closing it later would drop the database's lock.
   */
  static synchronized void runOnce(Path file) {
    if (SEEN.add(file)) {
      run(file);
    }
  }

  public static void run(Path file) {
    try {
      if (!wasClosed(file)) {
        new MVStore.Builder()
            .fileName(file.toString())
            .recoveryMode()
            .autoCommitDisabled()
            .open()
            .close(0);
      }
    } catch (IOException | MVStoreException e) {
      // Opening the database will meet the same cause, such as another server's lock, and explain
      // it.
      Logger.getLogger(Recovery.class.getName())
          .info(file + " was not searched for its last commit: " + e.getMessage());
    }
  }

  private static boolean wasClosed(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      String header = new String(input.readNBytes(HEADER_BYTES), ISO_8859_1);
      return header.isEmpty() || header.contains(",clean:1,");
    }
  }
}
