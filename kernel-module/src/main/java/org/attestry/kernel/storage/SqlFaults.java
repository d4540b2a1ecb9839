package org.attestry.kernel.storage;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;

/** What the SQLSTATE of PostgreSQL or H2 means for a caller. */
final class SqlFaults {
  /** No connection, a session that the server ended, or an H2 that is closed. */
  private static final String GONE = "08...|57P0.|53300|25P0[34]|90098|90121";

  /** A standby, a database set to read-only, or one that is out of disk or memory. */
  private static final String NO_WRITES = "25006|53[012]00";

  /** A serialization failure, a deadlock, or the time limit of a lock or a statement. */
  private static final String BUSY = "40001|40P01|55P03|57014|HYT00";

  /** Too long for its column, or no character of the database's encoding. */
  private static final String UNFIT_TEXT = "22001|22021|22P05";

  private SqlFaults() {}

  static boolean isOutage(Throwable thrown) {
    return has(thrown, GONE + "|" + NO_WRITES)
        || causes(thrown)
            .anyMatch(sql -> String.valueOf(sql.getMessage()).contains("allocating a connection"));
  }

  /** Empty if the fault is our own. */
  static Optional<Failure> explain(Throwable thrown) {
    if (has(thrown, NO_WRITES)) {
      return unavailable("is read-only, or out of disk or memory");
    }
    if (isOutage(thrown)) {
      return unavailable("is not available");
    }
    if (has(thrown, BUSY)) {
      return unavailable("is busy");
    }
    return has(thrown, UNFIT_TEXT)
        ? Optional.of(
            Failure.invalid(
                "The database cannot hold a text of this request: it is too long, or has a character"
                    + " that the database's encoding lacks"))
        : Optional.empty();
  }

  private static Optional<Failure> unavailable(String state) {
    return Optional.of(
        Failure.of(Failure.Kind.UNAVAILABLE, "The database " + state + "; try again shortly"));
  }

  private static boolean has(Throwable thrown, String states) {
    return causes(thrown).anyMatch(sql -> String.valueOf(sql.getSQLState()).matches(states));
  }

  private static Stream<SQLException> causes(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(SQLException.class::isInstance)
        .map(SQLException.class::cast);
  }
}
