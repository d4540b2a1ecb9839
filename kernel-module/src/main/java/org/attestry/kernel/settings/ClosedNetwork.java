package org.attestry.kernel.settings;

import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings for a server that cannot, or must not, reach other hosts.
 *
 * @param offline whether only the hosts in {@code ATTESTRY_OUTBOUND_ALLOW} are called or looked up
 * @param pinned folders of documents that are used in place of fetching
 */
public record ClosedNetwork(boolean offline, List<Path> pinned) {
  public static final ClosedNetwork OPEN = new ClosedNetwork(false, List.of());

  private static final Pattern HOST =
      Pattern.compile("\\w+://(?:[^/]*@)?(?:\\[([^]]+)]|([^:/?#]+)).*");

  static ClosedNetwork read(Optional<String> offline, List<String> folders) {
    if (offline.filter(text -> !text.matches("(?i)true|false")).isPresent()) {
      throw new StartupRefusal("ATTESTRY_OUTBOUND_OFFLINE must be true or false.");
    }
    for (String folder : folders) {
      if (!Files.isReadable(Path.of(folder, "index.json"))) {
        throw new StartupRefusal(
            "ATTESTRY_PINNED_DOCUMENTS must name folders that hold an index.json, and \"%s\" does not."
                .formatted(folder));
      }
    }
    return new ClosedNetwork(
        offline.map(Boolean::parseBoolean).orElse(false),
        folders.stream().map(folder -> Path.of(folder).toAbsolutePath()).toList());
  }

  /** The operator's own services are not behind the outbound rules, so they are checked here. */
  void requireInside(Settings settings) {
    settings.mail().ifPresent(mail -> requireInside("ATTESTRY_SMTP_URL", mail.host(), settings));
    settings
        .riskHook()
        .ifPresent(url -> requireInside("ATTESTRY_RISK_HOOK", hostOf(url), settings));
    settings
        .chains()
        .forEach(
            (name, chain) ->
                requireInside(ChainSettings.variable(name, "rpc"), hostOf(chain.rpc()), settings));
  }

  private void requireInside(String variable, String host, Settings settings) {
    Optional<InetAddress> address = AddressRange.literal(host);
    boolean allowed =
        Settings.isLoopback(host)
            || settings.outboundAllow().stream()
                .anyMatch(
                    entry ->
                        entry.equalsIgnoreCase(host)
                            || AddressRange.parse(entry)
                                .flatMap(range -> address.filter(range::contains))
                                .isPresent());
    if (offline && !allowed) {
      throw new StartupRefusal(
          "With ATTESTRY_OUTBOUND_OFFLINE, the host of "
              + variable
              + " must be in ATTESTRY_OUTBOUND_ALLOW.");
    }
  }

  private static String hostOf(Secret url) {
    Matcher parts = HOST.matcher(url.reveal());
    return parts.matches() ? Objects.requireNonNullElse(parts.group(1), parts.group(2)) : "";
  }
}
