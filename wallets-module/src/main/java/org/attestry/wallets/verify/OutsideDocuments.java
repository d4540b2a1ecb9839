package org.attestry.wallets.verify;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.attestry.formats.source.DocumentSource;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.DidWeb;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;

/** Fetches what other people's credentials refer to, and keeps it for as long as is safe. */
@Singleton
public class OutsideDocuments {
  private static final int CACHED_BYTES = 32 << 20;

  /** Whatever tells a status is fetched for each verdict. */
  private static final Map<DocumentSource.Kind, Duration> KEPT_FOR =
      Map.of(
          DocumentSource.Kind.CONTEXT, Duration.ofHours(1),
          DocumentSource.Kind.CONTROLLER, Duration.ofSeconds(30),
          DocumentSource.Kind.ISSUER_METADATA, Duration.ofSeconds(30),
          DocumentSource.Kind.CRL, Duration.ofSeconds(30));

  /** These count because of where they are, so no redirect may lead to someone else's. */
  private static final Set<DocumentSource.Kind> VOUCHED_BY_ADDRESS =
      Set.of(
          DocumentSource.Kind.CONTROLLER,
          DocumentSource.Kind.ISSUER_METADATA,
          DocumentSource.Kind.HOSTED_BADGE);

  private final Cache<Key, byte[]> kept =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher((Key key, byte[] document) -> 2 * key.address().length() + document.length)
          .expireAfter(
              Expiry.creating(
                  (Key key, byte[] document) -> KEPT_FOR.getOrDefault(key.kind(), Duration.ZERO)))
          .build();
  private final Outbound outbound;
  private final Clock clock;

  @Inject
  OutsideDocuments(Outbound outbound, Clock clock) {
    this.outbound = outbound;
    this.clock = clock;
  }

  private record Key(String address, DocumentSource.Kind kind) {}

  /** The documents for one request. */
  public Visit visit() {
    return new Visit();
  }

  /** One request's fetches, which share a limit on time. */
  public final class Visit implements DocumentSource {
    private final Instant deadline = clock.instant().plus(Outbound.TIME_LIMIT.multipliedBy(2));
    private final List<Key> keptKeys = new ArrayList<>();

    private Visit() {}

    @Override
    public byte[] fetch(String address, Kind kind) {
      var key = new Key(address, kind);
      byte[] document = kept.getIfPresent(key);
      if (document == null) {
        if (clock.instant().isAfter(deadline)) {
          throw Failure.invalid("fetching its documents passed the limit of 20 seconds");
        }
        document = download(address, kind);
        if (KEPT_FOR.containsKey(kind)) {
          kept.put(key, document);
        }
      } else if (kind == Kind.CONTROLLER || kind == Kind.ISSUER_METADATA) {
        keptKeys.add(key);
      }
      return document;
    }

    /** Drops the kept keys that were used, so that a new key counts at once. False if none was. */
    boolean forgetKeys() {
      kept.invalidateAll(keptKeys);
      return !keptKeys.isEmpty();
    }
  }

  private byte[] download(String address, DocumentSource.Kind kind) {
    try {
      Optional<byte[]> pinned = outbound.pinned(address);
      if (pinned.isPresent()) {
        return pinned.get();
      }
      boolean vouches = VOUCHED_BY_ADDRESS.contains(kind);
      return outbound.download(
          new Outbound.Wanted(
              urlOf(address), kind.accept() + ", */*;q=0.5", StrictJson.MAX_BYTES, !vouches));
    } catch (CallFailed e) {
      throw Failure.invalid(e.getMessage());
    }
  }

  private static String urlOf(String address) {
    if (!address.startsWith("did:")) {
      return address;
    }
    Did did = Did.parse(address);
    if (!DidWeb.is(did)) {
      throw Failure.invalid(
          "its DID method is not supported; did:key, did:jwk, did:web and did:pkh are");
    }
    return DidWeb.urlOf(did);
  }
}
