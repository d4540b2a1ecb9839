package org.attestry.kernel.settings;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Every setting, checked. docs/deployment.md says what each one means.
 *
 * @param baseUrl the public address, without a trailing slash
 * @param dataSource the JNDI name of a PostgreSQL data source that the container manages
 */
public record Settings(
    String host,
    int port,
    URI baseUrl,
    DataFolder dataFolder,
    Optional<Postgres> postgres,
    Optional<String> dataSource,
    Optional<DataFolder> moveFrom,
    Optional<Secret> masterKey,
    Optional<Secret> previousMasterKey,
    Optional<Secret> apiKey,
    Optional<Secret> adminPassword,
    List<AddressRange> trustedProxies,
    List<String> outboundAllow,
    Optional<Path> outboundCa,
    Map<String, ChainSettings> chains,
    Optional<MailSettings> mail,
    Optional<Secret> riskHook,
    ClosedNetwork closedNetwork) {
  public static final int MIN_PASSWORD_LENGTH = 12;

  private static final int MASTER_KEY_BYTES = 32;
  private static final int MAX_PORT = 65_535;

  /** Settings with no pinned documents, on an open network. */
  public Settings(
      String host,
      int port,
      URI baseUrl,
      DataFolder dataFolder,
      Optional<Postgres> postgres,
      Optional<String> dataSource,
      Optional<DataFolder> moveFrom,
      Optional<Secret> masterKey,
      Optional<Secret> previousMasterKey,
      Optional<Secret> apiKey,
      Optional<Secret> adminPassword,
      List<AddressRange> trustedProxies,
      List<String> outboundAllow,
      Optional<Path> outboundCa,
      Map<String, ChainSettings> chains,
      Optional<MailSettings> mail,
      Optional<Secret> riskHook) {
    this(
        host,
        port,
        baseUrl,
        dataFolder,
        postgres,
        dataSource,
        moveFrom,
        masterKey,
        previousMasterKey,
        apiKey,
        adminPassword,
        trustedProxies,
        outboundAllow,
        outboundCa,
        chains,
        mail,
        riskHook,
        ClosedNetwork.OPEN);
  }

  /** How to reach PostgreSQL. The URL is a secret because it may hold a password. */
  public record Postgres(Secret url, Optional<String> user, Optional<Secret> password) {}

  /**
   * Reads settings by their property names ({@code attestry.base.url}). A blank one is unset.
   *
   * @param names of all that are set, as properties or as environment variables
   * @throws StartupRefusal naming the first bad one
   */
  public static Settings read(Iterable<String> names, Function<String, Optional<String>> source) {
    Function<String, Optional<String>> setting =
        name -> source.apply("attestry." + name).map(String::strip).filter(not -> !not.isEmpty());
    String host = setting.apply("host").orElse("127.0.0.1");
    int port = setting.apply("port").map(Settings::port).orElse(8080);
    var settings =
        new Settings(
            host,
            port,
            setting.apply("base.url").map(Settings::baseUrl).orElseGet(() -> urlOf(host, port)),
            dataFolder(setting.apply("data.dir").orElse("data")),
            setting
                .apply("db.url")
                .map(
                    url ->
                        PostgresUrls.read(
                            url, setting.apply("db.user"), setting.apply("db.password"))),
            setting.apply("data.source"),
            setting.apply("move.from").map(Settings::formerFolder),
            setting.apply("master.key").map(key -> masterKey(key, "ATTESTRY_MASTER_KEY")),
            setting
                .apply("master.key.previous")
                .map(key -> masterKey(key, "ATTESTRY_MASTER_KEY_PREVIOUS")),
            setting.apply("api.key").map(Settings::apiKey),
            setting.apply("admin.password").map(Settings::adminPassword),
            list(setting.apply("trusted.proxies")).stream().map(Settings::proxy).toList(),
            list(setting.apply("outbound.allow")).stream().map(Settings::destination).toList(),
            setting.apply("outbound.ca").map(Settings::certificateFile),
            ChainSettings.readAll(names, setting),
            setting
                .apply("smtp.url")
                .map(url -> MailSettings.read(url, setting.apply("mail.from"))),
            setting.apply("risk.hook").map(Settings::riskHook),
            ClosedNetwork.read(
                setting.apply("outbound.offline"), list(setting.apply("pinned.documents"))));
    settings.closedNetwork.requireInside(settings);
    if (settings.moveFrom.isPresent() && settings.postgres.isEmpty()) {
      throw new StartupRefusal(
          "ATTESTRY_MOVE_FROM needs ATTESTRY_DB_URL, the database to move to.");
    }
    if (!settings.isEmbedded() && settings.masterKey.isEmpty()) {
      throw new StartupRefusal(
          "ATTESTRY_MASTER_KEY is required with ATTESTRY_DB_URL, since every node needs the same"
              + " one: make it with `openssl rand -base64 32`.");
    }
    return settings;
  }

  /** Checks a master key that was found in {@code origin}. */
  public static Secret masterKey(String text, String origin) {
    String sentence = origin + " must be 32 bytes in base64, as `openssl rand -base64 32` gives.";
    try {
      if (Base64.getDecoder().decode(text).length == MASTER_KEY_BYTES) {
        return new Secret(text);
      }
    } catch (IllegalArgumentException notBase64) {
      throw new StartupRefusal(sentence);
    }
    throw new StartupRefusal(sentence);
  }

  public boolean isEmbedded() {
    return postgres.isEmpty() && dataSource.isEmpty();
  }

  /** Where this node itself is reached, whatever the public address is. */
  public URI localUrl() {
    return urlOf(host, port);
  }

  public boolean baseUrlIsLoopback() {
    return isLoopback(baseUrl.getHost());
  }

  public static boolean isLoopback(String host) {
    String name = host.replaceAll("[\\[\\]]", "");
    return name.equalsIgnoreCase("localhost")
        || AddressRange.literal(name).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  private static int port(String text) {
    int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > MAX_PORT) {
      throw mustBe("ATTESTRY_PORT", "a number from 1 to 65535", text);
    }
    return port;
  }

  private static URI urlOf(String host, int port) {
    boolean everywhere =
        AddressRange.literal(host).filter(InetAddress::isAnyLocalAddress).isPresent();
    try {
      return new URI("http", null, everywhere ? "127.0.0.1" : host, port, null, null, null);
    } catch (URISyntaxException e) {
      throw mustBe("ATTESTRY_HOST", "a host name or an IP address", host);
    }
  }

  private static URI baseUrl(String text) {
    String expected = "an http or https address such as https://credentials.example.org";
    try {
      var url = new URI(text.replaceAll("/+$", ""));
      if (text.matches("https?://[^?#@]+") && url.getHost() != null) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw mustBe("ATTESTRY_BASE_URL", expected, text);
    }
    throw mustBe("ATTESTRY_BASE_URL", expected, text);
  }

  private static DataFolder dataFolder(String text) {
    Path path = Path.of(text).toAbsolutePath().normalize();
    if (path.toString().contains(";")) {
      // H2 would read the rest of the path as options.
      throw mustBe("ATTESTRY_DATA_DIR", "a path without a semicolon", path.toString());
    }
    return new DataFolder(path);
  }

  private static DataFolder formerFolder(String text) {
    if (!Files.isRegularFile(Path.of(text, "attestry.mv.db"))) {
      throw mustBe("ATTESTRY_MOVE_FROM", "a data folder that holds attestry.mv.db", text);
    }
    return dataFolder(text);
  }

  private static Secret apiKey(String text) {
    if (!text.matches("[ -~]{32,}")) {
      throw new StartupRefusal(
          "ATTESTRY_API_KEY must be 32 characters or more, all of them ASCII so that it fits in a"
              + " header.");
    }
    return new Secret(text);
  }

  private static Secret adminPassword(String text) {
    if (text.length() < MIN_PASSWORD_LENGTH) {
      throw new StartupRefusal(
          "ATTESTRY_ADMIN_PASSWORD must be " + MIN_PASSWORD_LENGTH + " characters or more.");
    }
    return new Secret(text);
  }

  private static Secret riskHook(String text) {
    if (!text.matches("https?://\\S+")) {
      throw new StartupRefusal("ATTESTRY_RISK_HOOK must be an http or https URL.");
    }
    return new Secret(text);
  }

  private static AddressRange proxy(String text) {
    return AddressRange.parse(text)
        .orElseThrow(() -> mustBe("ATTESTRY_TRUSTED_PROXIES", "IP addresses or CIDR blocks", text));
  }

  private static String destination(String text) {
    if (AddressRange.parse(text).isEmpty() && !text.matches("[\\w.-]*[a-zA-Z][\\w.-]*")) {
      throw mustBe("ATTESTRY_OUTBOUND_ALLOW", "host names, IP addresses or CIDR blocks", text);
    }
    return text.toLowerCase(Locale.ROOT);
  }

  private static Path certificateFile(String text) {
    if (!Files.isReadable(Path.of(text))) {
      throw mustBe("ATTESTRY_OUTBOUND_CA", "a readable PEM file", text);
    }
    return Path.of(text);
  }

  private static List<String> list(Optional<String> commaSeparated) {
    return commaSeparated.stream()
        .flatMap(text -> Stream.of(text.split(",")))
        .map(String::strip)
        .filter(entry -> !entry.isEmpty())
        .toList();
  }

  private static StartupRefusal mustBe(String name, String expected, String actual) {
    return new StartupRefusal("%s must be %s, not \"%s\".".formatted(name, expected, actual));
  }
}
