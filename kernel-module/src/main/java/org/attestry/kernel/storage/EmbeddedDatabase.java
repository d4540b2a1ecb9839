package org.attestry.kernel.storage;

import jakarta.ws.rs.OPTIONS;
import org.attestry.kernel.settings.DataFolder;

/** The H2 database in the data folder. */
final class EmbeddedDatabase {
  private static final String NAME = "attestry";
  private static final String OPTIONS =
      String.join(
          ";",
          "MODE=PostgreSQL",
          "DATABASE_TO_LOWER=TRUE",
          // A commit reaches the file before it returns, and so survives a killed process.
          "WRITE_DELAY=0",
          // Space is reused once what replaced it is on the disk, which EmbeddedUpkeep sees to.
          "RETENTION_TIME=3000",
          "LOCK_TIMEOUT=10000",
          // The application closes it, after the last request.
          "DB_CLOSE_DELAY=-1",
          "DB_CLOSE_ON_EXIT=FALSE",
          // The trace file would hold the values of failed statements.
          "TRACE_LEVEL_FILE=0");

  private EmbeddedDatabase() {}

  static String url(DataFolder folder) {
    Recovery.runOnce(folder.privateFile(NAME + ".mv.db"));
    return "jdbc:h2:file:" + folder.path().resolve(NAME) + ";" + OPTIONS;
  }
}
