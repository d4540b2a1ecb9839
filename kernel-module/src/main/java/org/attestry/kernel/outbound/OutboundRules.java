package org.attestry.kernel.outbound;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.settings.AddressRange;

/**
 * Where a user's URL may lead: over https to a public address, or anywhere that the operator has
 * allowed. This keeps callers from using the server to reach its own network.
 */
final class OutboundRules {
  private static final AddressRange GLOBAL_IPV6 = AddressRange.parse("2000::/3").orElseThrow();
  private static final List<AddressRange> NOT_PUBLIC =
      Resources.text(OutboundRules.class, "not-public.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> AddressRange.parse(line.split(" ", 2)[0]).orElseThrow())
          .toList();

  private final Set<String> allowedHosts;
  private final List<AddressRange> allowedRanges;

  private final boolean offline;

  OutboundRules(List<String> allowed, boolean offline) {
    this.offline = offline;
    this.allowedRanges =
        allowed.stream().map(AddressRange::parse).flatMap(Optional::stream).toList();
    this.allowedHosts = Set.copyOf(allowed);
  }

  /** Whether the operator allowed this host by name, whatever it resolves to. */
  boolean trusts(String host) {
    return allowedHosts.contains(host);
  }

  /** Whether a host is out of bounds before its name is even looked up. */
  boolean shuns(String host) {
    return offline
        && !trusts(host)
        && AddressRange.literal(host).filter(address -> permits(false, address)).isEmpty();
  }

  boolean permits(boolean https, InetAddress address) {
    return allowedRanges.stream().anyMatch(range -> range.contains(address))
        || (https && !offline && isPublic(address));
  }

  private static boolean isPublic(InetAddress address) {
    return (address instanceof Inet4Address || GLOBAL_IPV6.contains(address))
        && NOT_PUBLIC.stream().noneMatch(range -> range.contains(address));
  }
}
