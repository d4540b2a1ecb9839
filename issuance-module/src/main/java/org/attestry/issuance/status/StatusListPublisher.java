package org.attestry.issuance.status;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.issuance.proof.Signable;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.envelope.Envelope;

/**
 * Builds and signs a status list from the revocations as they stand, so no node's is ever stale.
 */
@Singleton
public class StatusListPublisher {
  private final EntityManager entities;
  private final SigningKeys signingKeys;
  private final URI baseUrl;
  private final Clock clock;
  private final HostedDids hosted;

  @Inject
  StatusListPublisher(
      EntityManager entities,
      SigningKeys signingKeys,
      Settings settings,
      Clock clock,
      HostedDids hosted) {
    this.entities = entities;
    this.signingKeys = signingKeys;
    this.baseUrl = settings.baseUrl();
    this.clock = clock;
    this.hosted = hosted;
  }

  public Optional<JsonObject> credential(UUID id) {
    return Optional.ofNullable(entities.find(StatusList.class, id)).map(list -> sign(id, list));
  }

  private JsonObject sign(UUID id, StatusList list) {
    ProjectId project = list.project();
    // Strict verifiers want the list from the credential's own issuer, so it is while we can sign
    // as that.
    KeyPair key =
        list.issuer()
            .address()
            .flatMap(address -> signingKeys.trusted(project, address))
            .orElseGet(() -> signingKeys.current(project));
    boolean speaksForIssuer =
        list.issuer().equals(hosted.of(project))
            || list.issuer().address().equals(Optional.of(key.address()));
    Did issuer = speaksForIssuer ? list.issuer() : Did.pkh(key.address());
    String url = Slot.urlOf(baseUrl, id);
    Instant now = clock.instant();
    JsonObject credential =
        Documents.object()
            .add("@context", Documents.array(Envelope.Version.V2_0.contexts()))
            .add("id", url)
            .add(
                "type",
                Documents.array(List.of("VerifiableCredential", "BitstringStatusListCredential")))
            .add("issuer", Documents.object().add("id", issuer.value()))
            .add("validFrom", Timestamps.format(now))
            .add(
                Envelope.SUBJECT,
                Documents.object()
                    .add("id", url + "#list")
                    .add("type", "BitstringStatusList")
                    .add("statusPurpose", "revocation")
                    .add("encodedList", Bitstring.encode(revokedIndexes(id))))
            .build();
    return Signable.of(credential, Map.of()).signedBy(key, issuer, now).credential();
  }

  private List<Integer> revokedIndexes(UUID list) {
    return entities
        .createQuery(
            "select c.statusIndex from StoredCredential c where c.statusListId = :list and c.revokedAt is not null",
            Integer.class)
        .setParameter("list", list)
        .getResultList();
  }
}
