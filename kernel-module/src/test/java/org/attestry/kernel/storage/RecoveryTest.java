package org.attestry.kernel.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
  @TempDir private Path folder;

  @Test
  void aFileAsAKillLeavesItHasEveryCommit() throws Exception {
    var random = new Random(1);
    Path copy = folder.resolve("copy.mv.db");
    try (Connection live =
        DriverManager.getConnection(
            "jdbc:h2:" + folder.resolve("live") + ";WRITE_DELAY=0;RETENTION_TIME=0")) {
      live.createStatement().execute("create table t (b varbinary)");
      PreparedStatement insert = live.prepareStatement("insert into t values (?)");
      for (int rows = 1; rows <= 100; rows++) {
        insert.setBytes(1, new byte[random.nextInt(5) == 0 ? 40_000 : 100]);
        insert.execute();
        Files.copy(folder.resolve("live.mv.db"), copy, StandardCopyOption.REPLACE_EXISTING);
        Recovery.run(copy);
        try (Connection restarted =
            DriverManager.getConnection(
                "jdbc:h2:" + folder.resolve("copy") + ";MAX_COMPACT_TIME=0")) {
          ResultSet count = restarted.createStatement().executeQuery("select count(*) from t");
          assertThat(count.next() ? count.getInt(1) : 0).isEqualTo(rows);
        }
      }
    }
  }
}
