package org.attestry.issuance.status;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.net.URI;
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

/** Publishes the status lists that records name, with an EIP-712 proof. */
@Singleton
public class StatusListPublisher {
  private final SignedLists lists;
  private final SigningKeys signingKeys;
  private final URI baseUrl;

  private final HostedDids hosted;

  @Inject
  StatusListPublisher(
      SignedLists lists, SigningKeys signingKeys, Settings settings, HostedDids hosted) {

    this.lists = lists;
    this.signingKeys = signingKeys;
    this.baseUrl = settings.baseUrl();

    this.hosted = hosted;
  }

  public Optional<JsonObject> credential(UUID id) {
    return published(id).map(list -> Documents.parse(list.bytes()));
  }

  public Optional<Published> published(UUID id) {
    return published(id, Purpose.REVOCATION);
  }

  public Optional<Published> published(UUID id, Purpose purpose) {
    return lists.stateOf(id).map(list -> published(list, purpose));
  }

  private Published published(SignedLists.State list, Purpose purpose) {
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
    return lists.in(
        list,
        List.of(purpose, key.address()),
        () -> new Published("application/json", Documents.text(sign(list, purpose, key, issuer))));
  }

  private JsonObject sign(SignedLists.State list, Purpose purpose, KeyPair key, Did issuer) {
    String url = purpose.urlOf(baseUrl, list.id());
    Instant since = list.changedAt();
    JsonObject credential =
        Documents.object()
            .add("@context", Documents.array(Envelope.Version.V2_0.contexts()))
            .add("id", url)
            .add(
                "type",
                Documents.array(List.of("VerifiableCredential", "BitstringStatusListCredential")))
            .add("issuer", Documents.object().add("id", issuer.value()))
            .add("validFrom", Timestamps.format(since))
            .add(
                Envelope.SUBJECT,
                Documents.object()
                    .add("id", url + "#list")
                    .add("type", "BitstringStatusList")
                    .add("statusPurpose", purpose.word())
                    .add("encodedList", Bitstring.encode(lists.indexes(list.id(), purpose))))
            .build();
    return Signable.of(credential, Map.of()).signedBy(key, issuer, since).credential();
  }
}
