package org.attestry.issuance.anchor;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * A time in which nothing has changed on a chain. The longer it lasts, the less often the node is
 * asked, since providers count calls by the day too.
 *
 * @param transactions the ids of those under way
 */
record Lull(List<String> transactions, boolean troubled, Instant since) {
  static final Duration AFTER_TROUBLE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration LONGEST = Duration.ofSeconds(10);

  /** This one if it goes on, or else the new one. */
  Lull then(Lull seen) {
    return transactions.equals(seen.transactions) && troubled == seen.troubled ? this : seen;
  }

  /** A tenth of the time that it has lasted, within bounds. */
  Duration pause(Instant now) {
    Duration share = Collections.min(List.of(Duration.between(since, now).dividedBy(10), LONGEST));
    return Collections.max(List.of(share, troubled ? AFTER_TROUBLE : POLL));
  }
}
