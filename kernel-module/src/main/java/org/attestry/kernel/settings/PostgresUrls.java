package org.attestry.kernel.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JDBC URL, or the kind that psql takes and hosting services hand out. The driver knows
 * neither that scheme nor a user before the host, and ignores options that it spells otherwise.
 */
final class PostgresUrls {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:@/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<hosts>(?:(?:[\\w.-]+|\\[[^]/]+])(?::\\d+)?,?)++)(?:/(?<database>[^/?@]*))?(?<options>\\?.*)?");

  private PostgresUrls() {}

  /** A user or password that is given apart wins over the URL's. */
  static Settings.Postgres read(String url, Optional<String> user, Optional<String> password) {
    if (url.matches("jdbc:postgresql:[^@?]*(\\?.*)?")) {
      return new Settings.Postgres(new Secret(url), user, password.map(Secret::new));
    }
    Matcher parts = FORM.matcher(url);
    if (!parts.matches()) {
      throw malformed();
    }
    String rest =
        requireNonNullElse(parts.group("database"), "")
            + requireNonNullElse(parts.group("options"), "")
                .replaceAll("(?<=[?&])channel_binding=", "channelBinding=")
                .replaceAll("(?<=[?&])connect_timeout=", "loginTimeout=")
                .replaceAll(
                    "(?<=[?&])sslrootcert=system(?=&|$)",
                    "sslmode=verify-full&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory");
    return new Settings.Postgres(
        new Secret("jdbc:postgresql://" + parts.group("hosts") + "/" + keepingPlus(rest)),
        user.or(() -> decoded(parts.group("user"))),
        password.or(() -> decoded(parts.group("password"))).map(Secret::new));
  }

  private static Optional<String> decoded(@Nullable String part) {
    try {
      return Optional.ofNullable(part)
          .filter(text -> !text.isEmpty())
          .map(text -> URLDecoder.decode(keepingPlus(text), UTF_8));
    } catch (IllegalArgumentException badEscape) {
      throw malformed();
    }
  }

  /** To Java's decoder a plus is a space, and to psql it is a plus. */
  private static String keepingPlus(String text) {
    return text.replace("+", "%2B");
  }

  /** It does not repeat the URL, which may hold a password. */
  private static StartupRefusal malformed() {
    return new StartupRefusal(
        "ATTESTRY_DB_URL must be a PostgreSQL JDBC URL such as"
            + " jdbc:postgresql://localhost:5432/attestry, or postgres://user:password@host/attestry"
            + " with any %, / or ? in the password percent-escaped.");
  }
}
