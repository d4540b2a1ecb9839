package org.attestry.wallets.rendition;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.status.TokenStatusList;
import org.attestry.issuance.status.Bitstring;
import org.attestry.issuance.status.Published;
import org.attestry.issuance.status.SignedLists;
import org.attestry.kernel.storage.Ids;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.key.IssuerNames;

/**
 * The status lists that renditions name. Each has the bits of the record's own list, so one
 * revocation reaches them all.
 */
@Singleton
public class RenditionLists {
  private static final String PATH = "credentials/status-lists/";

  /** A token list is signed anew each day, and lasts through the next. */
  private static final Duration TOKEN_LIFE = Duration.ofDays(2);

  private static final Duration TOKEN_KEPT_FOR = Duration.ofMinutes(1);

  private final SignedLists lists;
  private final Signers signers;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  RenditionLists(SignedLists lists, Signers signers, IssuerNames names, Clock clock) {
    this.lists = lists;
    this.signers = signers;
    this.names = names;
    this.clock = clock;
  }

  /** Credentials name it for good, so it must never change. */
  static String urlOf(IssuerNames names, UUID list, Format format) {
    return names.route(PATH + list + "/" + format.ofList());
  }

  static Securer securerOf(Format format) {
    return format.suite().<Securer>map(DataIntegrity::new).orElseGet(VcJwt::new);
  }

  /** The list that is served at a URL, in whichever format. */
  public Optional<UUID> listAt(String url) {
    String prefix = names.route(PATH);
    return url.startsWith(prefix)
        ? Ids.parse(url.substring(prefix.length()).split("/", 2)[0])
        : Optional.empty();
  }

  public Optional<Published> published(UUID list, Format format) {
    return lists
        .stateOf(list)
        .filter(any -> format == format.ofList())
        .map(state -> published(state, format));
  }

  private Published published(SignedLists.State state, Format format) {
    Signers.Signing signing = signers.forLists(state.project(), format);
    Instant today = clock.instant().truncatedTo(ChronoUnit.DAYS);
    Instant since =
        format == Format.SD_JWT && today.isAfter(state.changedAt()) ? today : state.changedAt();
    return lists.in(
        state,
        List.of(format, since, signing.signer().keyId(), signing.signer().certificates()),
        indexes -> {
          var revoked = new BitSet();
          indexes.forEach(revoked::set);
          Secured secured = sign(urlOf(names, state.id(), format), format, revoked, signing, since);
          return new Published(secured.mediaType(), secured.text());
        });
  }

  private static Secured sign(
      String url, Format format, BitSet revoked, Signers.Signing signing, Instant since) {
    if (format == Format.SD_JWT) {
      return new TokenStatusList(Bitstring.SIZE, revoked, new BitSet())
          .sign(
              url,
              signing.issuer(),
              signing.signer(),
              since,
              since.plus(TOKEN_LIFE),
              TOKEN_KEPT_FOR);
    }
    JsonObject list =
        BitstringStatusList.credential(
            url, signing.issuer(), "revocation", Bitstring.SIZE, revoked, since);
    Secured secured = securerOf(format).secure(list, signing.signer(), since);
    // A base proof is for holders, and verifiers refuse it.
    return format == Format.ECDSA_SD
        ? new Secured(
            secured.mediaType(),
            DataIntegrity.derive(
                secured.value().asJsonObject(),
                List.of("/" + Envelope.SUBJECT),
                DocumentSource.NONE))
        : secured;
  }
}
