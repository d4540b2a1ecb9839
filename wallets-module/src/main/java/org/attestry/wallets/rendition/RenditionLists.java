package org.attestry.wallets.rendition;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.status.TokenStatusList;
import org.attestry.issuance.status.Bitstring;
import org.attestry.issuance.status.Published;
import org.attestry.issuance.status.Purpose;
import org.attestry.issuance.status.SignedLists;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.key.IssuerNames;

/**
 * The status lists that renditions name. Each has the bits of the record's own list, so one
 * revocation or suspension reaches them all.
 */
@Singleton
public class RenditionLists {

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
  static String urlOf(IssuerNames names, UUID list, Format format, Purpose purpose) {
    return names.route(purpose.path() + list + "/" + format.ofList());
  }

  /** A W3C rendition's {@code credentialStatus}. An Open Badge has room for one entry only. */
  static JsonValue entriesOf(IssuerNames names, Slot slot, Format format) {
    Function<Purpose, JsonValue> entry =
        purpose ->
            BitstringStatusList.entry(
                urlOf(names, slot.list(), format, purpose), slot.index(), purpose.word());
    return format.isBadge()
        ? entry.apply(Purpose.REVOCATION)
        : Documents.array(Stream.of(Purpose.values()).map(entry).toList());
  }

  static Securer securerOf(Format format) {
    return format.suite().<Securer>map(DataIntegrity::new).orElseGet(VcJwt::new);
  }

  /** The list that is served at a URL, in whichever format. */
  public Optional<UUID> listAt(String url) {
    return Stream.of(Purpose.values())
        .map(purpose -> names.route(purpose.path()))
        .filter(url::startsWith)
        .findFirst()
        .flatMap(prefix -> Ids.parse(url.substring(prefix.length()).split("/", 2)[0]));
  }

  /** A token list tells both purposes, and is served as the list of revocations. */
  public Optional<Published> published(String id, String label, Purpose purpose) {
    return Format.labelled(label)
        .filter(format -> format == format.ofList())
        .filter(format -> format != Format.SD_JWT || purpose == Purpose.REVOCATION)
        .flatMap(
            format ->
                Ids.parse(id)
                    .flatMap(lists::stateOf)
                    .map(state -> published(state, format, purpose)));
  }

  private Published published(SignedLists.State state, Format format, Purpose purpose) {
    Signers.Signing signing = signers.forLists(state.project(), format);
    Instant today = clock.instant().truncatedTo(ChronoUnit.DAYS);
    Instant since =
        format == Format.SD_JWT && today.isAfter(state.changedAt()) ? today : state.changedAt();
    return lists.in(
        state,
        List.of(format, purpose, since, signing.signer().keyId(), signing.signer().certificates()),
        () -> {
          Secured secured = sign(state.id(), format, purpose, signing, since);
          return new Published(secured.mediaType(), secured.text());
        });
  }

  private BitSet bits(UUID list, Purpose purpose) {
    var bits = new BitSet();
    lists.indexes(list, purpose).forEach(bits::set);
    return bits;
  }

  private Secured sign(
      UUID id, Format format, Purpose purpose, Signers.Signing signing, Instant since) {
    String url = urlOf(names, id, format, purpose);
    if (format == Format.SD_JWT) {
      return new TokenStatusList(
              Bitstring.SIZE, bits(id, Purpose.REVOCATION), bits(id, Purpose.SUSPENSION))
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
            url, signing.issuer(), purpose.word(), Bitstring.SIZE, bits(id, purpose), since);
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
