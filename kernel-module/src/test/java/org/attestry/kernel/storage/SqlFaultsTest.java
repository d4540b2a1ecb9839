package org.attestry.kernel.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlFaultsTest {
  @ParameterizedTest
  @CsvSource({
    "08006, UNAVAILABLE, true",
    "25P03, UNAVAILABLE, true",
    "25006, UNAVAILABLE, true",
    "53100, UNAVAILABLE, true",
    "40P01, UNAVAILABLE, false",
    "40001, UNAVAILABLE, false",
    "57014, UNAVAILABLE, false",
    "22P05, INVALID, false",
    "23505, , false",
    "42601, , false"
  })
  void aStateOfPostgresIsFoundAmongTheCauses(String state, Failure.Kind kind, boolean outage) {
    var thrown = new IllegalStateException(new SQLException("refused", state));
    assertThat(SqlFaults.explain(thrown).map(Failure::kind).orElse(null)).isEqualTo(kind);
    assertThat(SqlFaults.isOutage(thrown)).isEqualTo(outage);
  }

  @Test
  void h2IsBusyWhenALockTimesOutAndAwayWhenItIsClosed() throws SQLException {
    String url = "jdbc:h2:mem:faults;LOCK_TIMEOUT=1";
    try (Connection holder = DriverManager.getConnection(url);
        Connection waiter = DriverManager.getConnection(url)) {
      Statement holding = holder.createStatement();
      Statement waiting = waiter.createStatement();
      holding.execute("create table one as select 1 as id");
      holder.setAutoCommit(false);
      holding.execute("update one set id = 2");
      assertThat(SqlFaults.explain(catchThrowable(() -> waiting.execute("update one set id = 3"))))
          .map(Failure::getMessage)
          .contains("The database is busy; try again shortly");
      holding.execute("shutdown");
      assertThat(catchThrowable(() -> waiting.execute("select 1"))).matches(SqlFaults::isOutage);
    }
  }
}
