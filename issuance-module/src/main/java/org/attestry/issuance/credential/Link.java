package org.attestry.issuance.credential;

import java.time.Instant;
import java.util.Optional;

/**
 * Which of a credential's links is the current one.
 *
 * @param number how often it was replaced; absent for a first link of the older kind
 * @param closedAt present if the holder has closed it to the public
 */
public record Link(Optional<Integer> number, Optional<Instant> closedAt) {
  /** What a new credential has. */
  public static final Link FIRST = new Link(Optional.of(0), Optional.empty());

  public Link next() {
    return new Link(Optional.of(number.orElse(0) + 1), Optional.empty());
  }

  public Link closed(Instant now) {
    return new Link(number, Optional.of(now));
  }
}
