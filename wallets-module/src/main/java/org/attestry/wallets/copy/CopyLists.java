package org.attestry.wallets.copy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt11;
import org.attestry.formats.key.Signer;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.status.TokenStatusList;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.status.Bitstring;
import org.attestry.issuance.status.Published;
import org.attestry.issuance.status.SignedLists;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.storage.Ids;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.rendition.Signers;

/** The status lists that copies name, each in the format that the copy's verifiers read. */
@Singleton
public class CopyLists {
  private static final String PATH = "credentials/copy-lists/";
  private static final int CACHED_BYTES = 16 << 20;

  /** A list is signed anew each day, and a token lasts through the next. */
  private static final Duration TOKEN_LIFE = Duration.ofDays(2);

  private static final Duration TOKEN_KEPT_FOR = Duration.ofMinutes(1);

  private final Cache<List<Object>, Published> signed =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher((List<Object> key, Published list) -> Bitstring.SIZE / 4 + list.bytes().length)
          .build();
  private final SignedLists lists;
  private final CopySlots slots;
  private final Signers signers;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  CopyLists(SignedLists lists, CopySlots slots, Signers signers, IssuerNames names, Clock clock) {
    this.lists = lists;
    this.slots = slots;
    this.signers = signers;
    this.names = names;
    this.clock = clock;
  }

  /** A W3C list has one purpose. A token list tells both, and is at {@link #STATUS}. */
  enum Purpose {
    REVOCATION,
    SUSPENSION,
    STATUS
  }

  /** The list that is served at a URL, in whichever format. */
  public Optional<UUID> listAt(String url) {
    String prefix = names.route(PATH);
    return url.startsWith(prefix)
        ? Ids.parse(url.substring(prefix.length()).split("/", 2)[0])
        : Optional.empty();
  }

  public Optional<Published> published(UUID list, WalletFormat format, String purpose) {
    return Stream.of(Purpose.values())
        .filter(one -> Words.of(one).equals(purpose) && format.isW3c() == (one != Purpose.STATUS))
        .findFirst()
        .flatMap(
            known ->
                lists.stateOf(list).map(state -> published(state.project(), list, format, known)));
  }

  JsonObject entry(Slot slot, WalletFormat format, Purpose purpose) {
    return BitstringStatusList.entry(
        urlOf(slot.list(), format, purpose), slot.index(), Words.of(purpose));
  }

  JsonObject tokenEntry(Slot slot, WalletFormat format) {
    return TokenStatusList.entry(urlOf(slot.list(), format, Purpose.STATUS), slot.index());
  }

  static Securer w3cSecurer(WalletFormat format) {
    return format == WalletFormat.JWT_VC
        ? new VcJwt11()
        : new DataIntegrity(Cryptosuite.EDDSA_RDFC_2022);
  }

  /** Copies name it for good, so it must never change. */
  private String urlOf(UUID list, WalletFormat format, Purpose purpose) {
    return names.route(PATH + list + "/" + format.slug() + "/" + Words.of(purpose));
  }

  private Published published(ProjectId project, UUID list, WalletFormat format, Purpose purpose) {
    Signers.Signing signing = signers.forLists(project, format.signedLike());
    Signer signer = signing.signer();
    CopySlots.Ended ended = slots.in(list);
    Instant today = Rounding.start(clock.instant());
    String url = urlOf(list, format, purpose);
    return signed.get(
        List.of(url, ended, today, signer.keyId(), signer.certificates()),
        key -> {
          var token = new TokenStatusList(Bitstring.SIZE, ended.revoked(), ended.suspended());
          if (format == WalletFormat.MDOC) {
            return new Published(
                "application/statuslist+cwt",
                token.signCwt(url, signer, today, today.plus(TOKEN_LIFE), TOKEN_KEPT_FOR));
          }
          BitSet bits = purpose == Purpose.SUSPENSION ? ended.suspended() : ended.revoked();
          Secured secured =
              format.isW3c()
                  ? w3cSecurer(format)
                      .secure(
                          BitstringStatusList.credential(
                              url,
                              signing.issuer(),
                              Words.of(purpose),
                              Bitstring.SIZE,
                              bits,
                              today),
                          signer,
                          today)
                  : token.sign(
                      url, signing.issuer(), signer, today, today.plus(TOKEN_LIFE), TOKEN_KEPT_FOR);
          return new Published(secured.mediaType(), secured.text());
        });
  }
}
