package org.attestry.identity.did;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;

/** Finds out which keys speak for a DID. */
@Singleton
public class DidResolver {
  private static final Duration CACHED_FOR = Duration.ofSeconds(30);
  private static final int CACHED_KEYS = 20_000;

  private final Cache<Did, Map<Address, String>> fetched =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_KEYS)
          .weigher((Did did, Map<Address, String> keys) -> 1 + keys.size())
          .expireAfterWrite(CACHED_FOR)
          .build();

  private final HostedDids hosted;
  private final Outbound outbound;
  private final Clock clock;

  @Inject
  DidResolver(HostedDids hosted, Outbound outbound, Clock clock) {
    this.hosted = hosted;
    this.outbound = outbound;
    this.clock = clock;
  }

  /** Refuses a DID that can never be resolved here. */
  public Did requireResolvable(Did did) {
    if (DidWeb.is(did) && !hosted.isLocal(did)) {
      outbound.requireAllowed(DidWeb.urlOf(did));
    } else if (!DidWeb.is(did) && did.signer().isEmpty()) {
      throw unsupported();
    }
    return did;
  }

  /**
   * The verification method under which a key signs for the DID; empty if it does not. A key that
   * the cached document lacks has it fetched again, so a new key counts at once.
   *
   * @throws Failure if the DID is of no supported form
   */
  public Optional<String> methodOf(Did did, Address key) throws CallFailed {
    if (!DidWeb.is(did)) {
      return Optional.of(did.signer().orElseThrow(DidResolver::unsupported))
          .filter(key::equals)
          .map(did::methodOf);
    }
    if (hosted.isLocal(did)) {
      return hosted
          .document(did)
          .map(document -> DidDocument.signers(did, document, clock.instant()).get(key));
    }
    Map<Address, String> signers = fetched.getIfPresent(did);
    if (signers == null || !signers.containsKey(key)) {
      signers = fetch(did);
      fetched.put(did, signers);
    }
    return Optional.ofNullable(signers.get(key));
  }

  /**
   * Whether the document that was just fetched has a key that can be used under this verification
   * method. True for a DID that needs no fetch.
   */
  public boolean knows(Did did, String method) {
    Map<Address, String> signers = fetched.getIfPresent(did);
    return signers == null
        || signers.containsValue(method)
        || (!method.contains("#") && !signers.isEmpty());
  }

  private Map<Address, String> fetch(Did did) throws CallFailed {
    // A document is pinned under its DID or under its URL.
    JsonValue document =
        outbound.fetch(outbound.pinned(did.value()).isPresent() ? did.value() : DidWeb.urlOf(did));
    if (Documents.findText(document, "id").filter(did.value()::equals).isEmpty()) {
      throw CallFailed.lasting("the document's id is not " + did);
    }
    return DidDocument.signers(did, document, clock.instant());
  }

  private static Failure unsupported() {
    return Failure.invalid(
        "expected a did:web; a did:<chain>, did:pkh:eip155 or did:ethr that ends in an address; or a did:ethr or did:key with a secp256k1 key");
  }
}
