package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.time.Clock;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.time.Timestamps;
import org.jspecify.annotations.Nullable;

/** Stored credentials on the wire. */
@Singleton
public class CredentialAnswers {
  private final Credentials credentials;
  private final Clock clock;

  @Inject
  CredentialAnswers(Credentials credentials, Clock clock) {
    this.credentials = credentials;
    this.clock = clock;
  }

  /** One credential, with its claims. */
  @JsonbPropertyOrder({"unencryptedCredential", "status", "metadata"})
  public record Whole(
      JsonObject unencryptedCredential, String status, @Nullable JsonObject metadata) {}

  /** A credential in a list, which holds no claims. */
  @JsonbPropertyOrder({
    "id",
    "credentialId",
    "templateId",
    "holder",
    "status",
    "issuedAt",
    "expiresAt",
    "revokedAt"
  })
  public record Summary(
      UUID id,
      String credentialId,
      UUID templateId,
      String holder,
      String status,
      String issuedAt,
      @Nullable String expiresAt,
      @Nullable String revokedAt) {}

  Whole whole(Caller caller, StoredCredential stored) {
    return new Whole(
        credentials.disclose(caller.actor(), stored),
        Words.of(stored.standing(clock.instant())),
        credentials.detailsOf(stored).metadata().orElse(null));
  }

  Summary summary(StoredCredential stored) {
    return new Summary(
        stored.id().value(),
        stored.id().toString(),
        stored.template().value(),
        credentials.detailsOf(stored).holder().value(),
        Words.of(stored.standing(clock.instant())),
        Timestamps.format(stored.issuedAt()),
        stored.expiresAt().map(Timestamps::format).orElse(null),
        stored.revokedAt().map(Timestamps::format).orElse(null));
  }
}
