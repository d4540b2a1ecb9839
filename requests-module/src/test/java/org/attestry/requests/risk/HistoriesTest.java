package org.attestry.requests.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

class HistoriesTest {
  private static final String URL = "jdbc:h2:mem:histories;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE";

  @Test
  void theEmbeddedDatabaseReadsOnlyTheEventsOfThoseWhoAreAskedAbout() throws SQLException {
    try (Connection database = DriverManager.getConnection(URL)) {
      Flyway.configure()
          .dataSource(URL, "", "")
          .locations("db/migration/common", "db/migration/h2")
          .load()
          .migrate();
      database
          .createStatement()
          .execute(
              "insert into contact_event select random_uuid(), n, 'LOOKED_UP', null, n from system_range(1, 1000) numbers(n)");
      PreparedStatement explain = database.prepareStatement("explain analyze " + Histories.COUNTS);
      explain.setObject(1, new String[] {"7", "700"});
      explain.setLong(2, 0);
      explain.setLong(3, 0);
      ResultSet plan = explain.executeQuery();
      plan.next();

      assertThat(Pattern.compile("scanCount: (\\d+)").matcher(plan.getString(1)).results())
          .isNotEmpty()
          .allMatch(rows -> Integer.parseInt(rows.group(1)) < 10);
    }
  }
}
