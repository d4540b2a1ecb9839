package org.attestry.issuance.webhook;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The webhooks whose receivers have told this node that they are overloaded. */
final class Throttle {
  private static final Set<Integer> OVERLOADED = Set.of(429, 502, 504);
  private static final Duration USUAL = Duration.ofSeconds(5);
  private static final Duration LONGEST = Duration.ofMinutes(5);

  private final Map<UUID, Instant> quietUntil = new ConcurrentHashMap<>();

  /** Takes note of an answer other than 2xx. */
  void note(UUID webhook, int status, Optional<Duration> retryAfter, Instant now) {
    if (OVERLOADED.contains(status) || (status == 503 && retryAfter.isPresent())) {
      Instant until = now.plus(Collections.min(List.of(retryAfter.orElse(USUAL), LONGEST)));
      quietUntil.merge(webhook, until, (one, other) -> one.isAfter(other) ? one : other);
    }
  }

  /** How long a new message has to wait. */
  Optional<Duration> waitFor(UUID webhook, Instant now) {
    return Optional.ofNullable(
            quietUntil.computeIfPresent(webhook, (id, until) -> until.isAfter(now) ? until : null))
        .map(until -> Duration.between(now, until));
  }

  void lift(UUID webhook) {
    quietUntil.remove(webhook);
  }
}
