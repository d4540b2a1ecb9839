package org.attestry.kernel.mail;

import java.util.Optional;

/**
 * How one try to hand a mail over has ended. It never prints the reply.
 *
 * @param reply the server's own words, which may quote the address; empty if it said nothing
 * @param error why it was not accepted, in words that name nobody
 */
public record MailOutcome(Status status, Optional<String> reply, Optional<String> error) {
  /** Where a mail stands. */
  public enum Status {
    /** It waits for its first try, or for another. */
    PENDING,
    ACCEPTED,
    FAILED
  }

  @Override
  public String toString() {
    return status.name();
  }
}
