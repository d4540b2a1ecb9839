package org.attestry.types.envelope;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;

/**
 * What a credential says besides its claims.
 *
 * @param statusList the URL of the Bitstring Status List that holds its revocation bit
 */
public record Header(
    UUID id,
    Did issuer,
    Instant validFrom,
    Optional<Instant> validUntil,
    String statusList,
    int statusIndex) {

  /** A made-up holder, for trying a schema before there is a real one. */
  public static final Did SAMPLE_DID = new Did("did:polygon:0x" + "1".repeat(40));

  /** A header with every optional part, for trying a schema. */
  public static final Header SAMPLE =
      new Header(
          new UUID(0, 0),
          SAMPLE_DID,
          Instant.parse("2025-01-01T00:00:00Z"),
          Optional.of(Instant.parse("2035-01-01T00:00:00Z")),
          "https://credentials.example.org/status",
          0);

  public Header until(Optional<Instant> end) {
    return new Header(id, issuer, validFrom, end, statusList, statusIndex);
  }
}
