package org.attestry.issuance.mail;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.mail.MailOutcome;

/**
 * One mail to a credential's holder.
 *
 * @param triedAt of the last try
 * @param reply the mail server's own words, which are personal data
 * @param error why it was not accepted, in words that name nobody
 */
public record Notification(
    UUID id,
    Kind kind,
    MailOutcome.Status status,
    Instant createdAt,
    Optional<Instant> triedAt,
    Optional<String> reply,
    Optional<String> error) {
  /** What led to it. */
  public enum Kind {
    ISSUED,
    AGAIN,
    REMINDER
  }

  @Override
  public String toString() {
    return "<notification " + id + ">";
  }
}
