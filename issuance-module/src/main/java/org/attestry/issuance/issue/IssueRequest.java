package org.attestry.issuance.issue;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.Details;
import org.attestry.templates.template.Validity;

/**
 * A request for a credential, checked against the template's type.
 *
 * @param subject as it will be signed
 * @param partOf the composite that it is a fact of
 * @param validFrom absent if it is valid from the moment of its issue
 * @param validFor the template's period, if the request says nothing of an expiry
 */
public record IssueRequest(
    Details details,
    JsonObject subject,
    Optional<Instant> expiresAt,
    Optional<UUID> partOf,
    Optional<Instant> validFrom,
    Optional<Validity> validFor) {
  public IssueRequest(
      Details details,
      JsonObject subject,
      Optional<Instant> expiresAt,
      Optional<UUID> partOf,
      Optional<Instant> validFrom) {
    this(details, subject, expiresAt, partOf, validFrom, Optional.empty());
  }

  public IssueRequest(
      Details details, JsonObject subject, Optional<Instant> expiresAt, Optional<UUID> partOf) {
    this(details, subject, expiresAt, partOf, Optional.empty());
  }

  /** When it expires, if it is issued at this moment. */
  Optional<Instant> end(Instant now) {
    return expiresAt.or(() -> validFor.map(period -> period.endFrom(validFrom.orElse(now))));
  }
}
