package org.attestry.kernel.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.attestry.kernel.testing.TestSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.ssl.DefaultJavaSSLFactory;

/** What the driver itself makes of each form of URL. Nothing is connected to. */
class PostgresConnectionsTest {
  private static PGSimpleDataSource source(String url, Map<String, String> more) {
    Map<String, String> settings = new HashMap<>(more);
    settings.put("db.url", url);
    settings.put("master.key", Base64.getEncoder().encodeToString(new byte[32]));
    return PostgresConnections.source(TestSettings.of(settings).postgres().orElseThrow());
  }

  private static PGSimpleDataSource source(String url) {
    return source(url, Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://db/a?user=me@corp&password=p, db, a, me@corp, p",
    "jdbc:postgresql:a, localhost, a, , ",
    "jdbc:postgresql://me:p@db:5432/a, db, a, me, p",
    "postgres://me%40corp:p+%2F:@x@db/a+b, db, a+b, me@corp, p+/:@x",
    "postgresql://me@[::1]:6543, [::1], me, me, ",
    "postgresql://db/a?user=me&password=p+q, db, a, me, p+q"
  })
  void eachFormNamesItsDatabase(
      String url, String host, String database, String user, String password) {
    PGSimpleDataSource source = source(url);
    assertThat(source.getServerNames()).containsExactly(host);
    var login = new Properties();
    login.setProperty("user", String.valueOf(source.getUser()));
    assertThat(Driver.parseURL(source.getUrl(), login)).containsEntry("PGDBNAME", database);
    assertThat(source.getUser()).isEqualTo(user);
    assertThat(source.getPassword()).isEqualTo(password);
  }

  @Test
  void aPasswordThatIsGivenApartWins() {
    assertThat(source("postgres://me:old@db/a", Map.of("db.password", "new")).getPassword())
        .isEqualTo("new");
  }

  @Test
  void theSafeguardsInAUrlOfPsqlAreKept() {
    PGSimpleDataSource source =
        source("postgres://db/a?channel_binding=require&sslrootcert=system&connect_timeout=20");
    assertThat(source.getChannelBinding()).isEqualTo("require");
    assertThat(source.getSslMode()).isEqualTo("verify-full");
    assertThat(source.getSslfactory()).isEqualTo(DefaultJavaSSLFactory.class.getName());
    assertThat(source.getLoginTimeout()).isEqualTo(20);
  }

  @Test
  void ofSeveralHostsThePrimaryIsSoughtAndEachGetsItsTime() {
    PGSimpleDataSource source = source("jdbc:postgresql://one,two/a");
    assertThat(source.getTargetServerType()).isEqualTo("primary");
    assertThat(source.getConnectTimeout() * 2).isPositive().isEqualTo(source.getLoginTimeout());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://me:hunter2%@db/a",
        "postgres://me:hunter2/x@db/a",
        "postgres://me:hunter2?x@db/a",
        "jdbc:postgresql://me:hunter2/x@db/a",
        "mysql://me:hunter2@db/a"
      })
  void aMalformedOneIsRefusedAndNotRepeated(String url) {
    assertThatThrownBy(() -> source(url))
        .hasMessageStartingWith("ATTESTRY_DB_URL must be")
        .hasMessageNotContaining("hunter2");
  }
}
