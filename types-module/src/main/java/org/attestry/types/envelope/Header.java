package org.attestry.types.envelope;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.attestry.identity.did.Did;

/**
 * What a credential says besides its claims.
 *
 * @param statusList the URL of the Bitstring Status List that holds its revocation bit
 * @param issuedAt when it is made, which may be before or after it becomes valid
 */
public record Header(
    UUID id,
    Did issuer,
    Instant validFrom,
    Optional<Instant> validUntil,
    String statusList,
    int statusIndex,
    Instant issuedAt,
    Names names) {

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

  /** For schemas that demand names. The issuer's is looked up only then. */
  public record Names(String credential, Supplier<String> issuer) {}

  /** A credential that is valid from the moment of its issue. */
  public Header(
      UUID id,
      Did issuer,
      Instant validFrom,
      Optional<Instant> validUntil,
      String statusList,
      int statusIndex) {
    this(
        id,
        issuer,
        validFrom,
        validUntil,
        statusList,
        statusIndex,
        validFrom,
        new Names("Credential", issuer::value));
  }

  public Header until(Optional<Instant> end) {
    return new Header(id, issuer, validFrom, end, statusList, statusIndex, issuedAt, names);
  }
}
