package org.attestry.kernel.rest;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.settings.AddressRange;
import org.attestry.kernel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Limits how often one client may call without a valid key. Each node counts for itself. */
@Singleton
public class KeylessCallLimit {
  static final int BURST = 300;
  static final int PER_SECOND = 20;
  private static final long COST_MILLIS = 1000 / PER_SECOND;
  private static final int IPV6_NETWORK_BYTES = 8;
  private static final Pattern PORT_AND_BRACKETS = Pattern.compile("^\\[|]?:\\d{1,5}$|]$");

  /** For each client, the moment at which its calls so far are paid off. */
  private final Cache<String, AtomicLong> paidOffAt =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(Duration.ofMinutes(1)).build();

  private final List<AddressRange> trustedProxies;
  private final Clock clock;

  @Inject
  KeylessCallLimit(Settings settings, Clock clock) {
    this.trustedProxies = settings.trustedProxies();
    this.clock = clock;
  }

  /** Counts a request, and refuses it if its client has made too many. */
  public void admit(HttpServletRequest request) {
    admit(request.getRemoteAddr(), forwardedFor(request));
  }

  /** Counts a call from {@code peer}, and refuses it if its client has made too many. */
  public void admit(String peer, @Nullable String forwardedFor) {
    long now = clock.millis();
    long ceiling = now + (BURST - 1) * COST_MILLIS;
    long before =
        paidOffAt
            .get(client(peer, forwardedFor), client -> new AtomicLong())
            .getAndUpdate(due -> due > ceiling ? due : Math.max(due, now) + COST_MILLIS);
    if (before > ceiling) {
      throw Failure.of(
          Failure.Kind.TOO_MANY_CALLS,
          "Calls without a valid API key are limited to " + PER_SECOND + " a second");
    }
  }

  /** Who made a request, as far as limits tell clients apart. */
  public String client(HttpServletRequest request) {
    return client(request.getRemoteAddr(), forwardedFor(request));
  }

  /** The nearest address that is not one of our proxies; anything beyond it could be made up. */
  public String client(String peer, @Nullable String forwardedFor) {
    Deque<String> hops = new ArrayDeque<>();
    if (forwardedFor != null) {
      Stream.of(forwardedFor.split(","))
          .map(String::strip)
          .filter(hop -> !hop.isEmpty())
          .forEach(hops::push);
    }
    Optional<InetAddress> address = AddressRange.literal(peer);
    while (!hops.isEmpty() && address.filter(this::isTrusted).isPresent()) {
      address = addressOf(hops.pop());
    }
    return address.map(KeylessCallLimit::network).orElse(peer);
  }

  /** Some proxies add a line of their own, below the one that the client sent. */
  private static String forwardedFor(HttpServletRequest request) {
    return String.join(",", Collections.list(request.getHeaders("X-Forwarded-For")));
  }

  /** Some proxies add the client's port, and put IPv6 in brackets. */
  private static Optional<InetAddress> addressOf(String hop) {
    return AddressRange.literal(hop)
        .or(() -> AddressRange.literal(PORT_AND_BRACKETS.matcher(hop).replaceAll("")));
  }

  private boolean isTrusted(InetAddress address) {
    return trustedProxies.stream().anyMatch(range -> range.contains(address));
  }

  /** An IPv6 client usually has a whole /64 to choose from. */
  private static String network(InetAddress address) {
    byte[] bytes = address.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
  }
}
