package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.time.Clock;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.encryption.Encryption;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Templates;
import org.jspecify.annotations.Nullable;

/** Stored credentials on the wire. */
@Singleton
public class CredentialAnswers {

  private final Credentials credentials;
  private final Templates templates;
  private final Encryption encryption;
  private final HolderLinks links;
  private final Clock clock;

  @Inject
  CredentialAnswers(
      Credentials credentials,
      Templates templates,
      Encryption encryption,
      HolderLinks links,
      Clock clock) {
    this.credentials = credentials;
    this.templates = templates;
    this.encryption = encryption;
    this.links = links;
    this.clock = clock;
  }

  /** A credential in a list, which holds no claims. An erased one has no holder. */
  @JsonbPropertyOrder({
    "id",
    "credentialId",
    "templateId",
    "holder",
    "status",
    "issuedAt",
    "expiresAt",
    "revokedAt",
    "suspendedAt",
    "replaces",
    "replacedBy"
  })
  public record Summary(
      UUID id,
      String credentialId,
      UUID templateId,
      @Nullable String holder,
      String status,
      String issuedAt,
      @Nullable String expiresAt,
      @Nullable String revokedAt,
      @Nullable String suspendedAt,
      @Nullable String replaces,
      @Nullable String replacedBy) {
    public Summary(
        UUID id,
        String credentialId,
        UUID templateId,
        @Nullable String holder,
        String status,
        String issuedAt,
        @Nullable String expiresAt,
        @Nullable String revokedAt) {
      this(
          id,
          credentialId,
          templateId,
          holder,
          status,
          issuedAt,
          expiresAt,
          revokedAt,
          null,
          null,
          null);
    }
  }

  /** One credential, with its claims. */
  JsonObject whole(Caller caller, StoredCredential stored) {
    requireReadable(stored);
    JsonObject credential = credentials.disclose(caller.actor(), stored).orElseThrow();
    boolean isIssuer = caller.actsFor(stored.project());
    boolean encrypted = templates.get(stored.template()).keeping().encrypted();
    JsonObjectBuilder answer = Documents.object();
    if (encrypted) {
      answer.add("encryptedCredential", encryption.encrypt(stored.id(), credential));
    }
    if (isIssuer || !encrypted) {
      answer.add(encrypted ? "decryptedCredential" : "unencryptedCredential", credential);
      credentials
          .detailsOf(stored)
          .flatMap(Details::metadata)
          .ifPresent(metadata -> answer.add("metadata", metadata));
    }
    if (isIssuer) {
      stored.link().closedAt().ifPresent(at -> answer.add("linkClosedAt", Timestamps.format(at)));
      links.publicUrlOf(stored).ifPresent(url -> answer.add("holderUrl", url));
      stored.replaces().ifPresent(old -> answer.add("replaces", old.toString()));
      stored.replacedBy().ifPresent(next -> answer.add("replacedBy", next.toString()));
    }
    return answer.add("status", Words.of(stored.standing(clock.instant()))).build();
  }

  JsonObjectBuilder standing(StoredCredential stored) {
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", stored.id().value().toString())
            .add("credentialId", stored.id().toString())
            .add("status", Words.of(stored.standing(clock.instant())));
    stored.suspendedAt().ifPresent(since -> answer.add("suspendedAt", Timestamps.format(since)));
    return answer;
  }

  Summary summary(StoredCredential stored) {
    return new Summary(
        stored.id().value(),
        stored.id().toString(),
        stored.template().value(),
        credentials.detailsOf(stored).map(details -> details.holder().did().value()).orElse(null),
        Words.of(stored.standing(clock.instant())),
        Timestamps.format(stored.issuedAt()),
        stored.expiresAt().map(Timestamps::format).orElse(null),
        stored.revokedAt().map(Timestamps::format).orElse(null),
        stored.suspendedAt().map(Timestamps::format).orElse(null),
        stored.replaces().map(CredentialId::toString).orElse(null),
        stored.replacedBy().map(CredentialId::toString).orElse(null));
  }

  private void requireReadable(StoredCredential stored) {
    if (stored.stage() != Stage.PUBLISHED) {
      throw Failure.notFound(
          "The credential is not published: its action %s %s"
              .formatted(
                  stored.id().value(),
                  stored.stage() == Stage.FAILED ? "has failed" : "is pending"));
    }
    if (!stored.hasBody()) {
      throw Failure.notFound(
          templates
              .get(stored.template())
              .keeping()
              .endpoint()
              .map(
                  endpoint -> "The credential is in its issuer's delegated storage, at " + endpoint)
              .orElse("The credential was erased with its holder's data, and is revoked"));
    }
  }
}
