package org.attestry.issuance.issue;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.Details;

/**
 * A request for a credential, checked against the template's type.
 *
 * @param subject as it will be signed
 * @param partOf the composite that it is a fact of
 * @param validFrom absent if it is valid from the moment of its issue
 */
public record IssueRequest(
    Details details,
    JsonObject subject,
    Optional<Instant> expiresAt,
    Optional<UUID> partOf,
    Optional<Instant> validFrom) {
  public IssueRequest(
      Details details, JsonObject subject, Optional<Instant> expiresAt, Optional<UUID> partOf) {
    this(details, subject, expiresAt, partOf, Optional.empty());
  }
}
