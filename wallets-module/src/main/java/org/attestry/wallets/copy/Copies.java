package org.attestry.wallets.copy;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.attestry.formats.badge.Achievement;
import org.attestry.formats.badge.OpenBadge;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Securer;
import org.attestry.formats.mdoc.Mdoc;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.status.Slot;
import org.attestry.issuance.status.Slots;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.rendition.Signers;

/** Signs copies. Each has its own id, salts and status slot, and only that slot is stored. */
@Singleton
public class Copies {
  private static final Slot NO_SLOT = new Slot(new UUID(0, 0), 0);

  private final Signers signers;
  private final Slots slots;
  private final HostedDids dids;
  private final CopyLists lists;
  private final CopySlots copySlots;
  private final Projects projects;
  private final Clock clock;

  @Inject
  Copies(
      Signers signers,
      Slots slots,
      HostedDids dids,
      CopyLists lists,
      CopySlots copySlots,
      Projects projects,
      Clock clock) {
    this.signers = signers;
    this.slots = slots;
    this.dids = dids;
    this.lists = lists;
    this.copySlots = copySlots;
    this.projects = projects;
    this.clock = clock;
  }

  /** A signed copy. Nobody may see it before it is {@link #keep kept}. */
  public record Copy(JsonValue credential, Slot slot, String keyId) {}

  /** Outside any transaction. */
  public List<Copy> sign(Original original, WalletFormat format, List<HolderKey> keys) {
    Signers.Signing signing = signers.forRenditions(original.project(), format.signedLike()).get();
    return keys.stream().map(key -> sign(original, format, key, signing, take(original))).toList();
  }

  /** A conflict unless the format can carry these claims. It signs a copy that nobody gets. */
  public void requireCarried(Original original, WalletFormat format) {
    Signers.Signing signing = signers.forRenditions(original.project(), format.signedLike()).get();
    try {
      sign(original, format, HolderKey.of(signing.signer().key().jwk()), signing, NO_SLOT);
    } catch (Failure failure) {
      throw failure.kind() == Failure.Kind.INVALID
          ? Failure.of(
              Failure.Kind.CONFLICT,
              "This credential cannot be had as " + format + ": " + failure.getMessage())
          : failure;
    }
  }

  /** An Open Badge, which can name one status only, and so is not seen to be suspended. */
  public Copy signBadge(Original original, HolderKey key) {
    WalletFormat format = WalletFormat.LDP_VC;
    Signers.Signing signing = signers.forRenditions(original.project(), format.signedLike()).get();
    Slot slot = take(original);
    Card card = original.card();
    JsonObjectBuilder metadata = Documents.object(Members.without(card.look(), "logo"));
    Documents.findText(card.look(), "logo", "uri").ifPresent(url -> metadata.add("imageUrl", url));
    return secure(
        new OpenBadge(
            Achievement.of("urn:uuid:" + card.key(), metadata.build()),
            projects.get(original.project()).name(),
            Optional.empty()),
        plain(original, format, key, signing)
            .add("credentialStatus", lists.entry(slot, format, CopyLists.Purpose.REVOCATION)),
        signing,
        slot);
  }

  /** In the caller's transaction. */
  public void keep(Original original, List<Copy> copies) {
    copySlots.add(copies, original.records());
  }

  private Copy sign(
      Original original, WalletFormat format, HolderKey key, Signers.Signing signing, Slot slot) {
    JsonObjectBuilder plain = plain(original, format, key, signing);
    if (format.isW3c()) {
      plain.add(
          "credentialStatus",
          Documents.array()
              .add(lists.entry(slot, format, CopyLists.Purpose.REVOCATION))
              .add(lists.entry(slot, format, CopyLists.Purpose.SUSPENSION)));
    }
    return secure(securer(original.card(), format, key, slot), plain, signing, slot);
  }

  private Slot take(Original original) {
    return slots.take(original.project(), dids.of(original.project()));
  }

  private JsonObjectBuilder plain(
      Original original, WalletFormat format, HolderKey key, Signers.Signing signing) {
    Instant now = clock.instant();
    // What a holder cannot withhold must not tell when the record began.
    Instant start = format.isW3c() ? Original.startOf(original.records()) : now;
    JsonObjectBuilder plain =
        Documents.object()
            .add("id", "urn:uuid:" + UUID.randomUUID())
            .add("type", Documents.array(original.card().w3cTypes()))
            .add("name", original.card().name())
            .add("issuer", signing.issuer())
            .add("validFrom", Rounding.start(start).toString());
    Original.endOf(original.records())
        .ifPresent(end -> plain.add("validUntil", Rounding.end(end, now).toString()));
    return plain.add(
        Envelope.SUBJECT,
        Documents.object().add("id", key.did()).addAll(Documents.object(original.claims())));
  }

  private Securer securer(Card card, WalletFormat format, HolderKey key, Slot slot) {
    Optional<JsonObject> status = Optional.of(lists.tokenEntry(slot, format));
    return switch (format) {
      case SD_JWT ->
          new SdJwtVc(card.vct(), status, Optional.of(key.key()))
              .showing(card.isFact() ? Set.of(Card.METHOD) : Set.of());
      case MDOC -> new Mdoc(card.docType(), card.namespace(), status, key.key());
      case JWT_VC, LDP_VC -> CopyLists.w3cSecurer(format);
    };
  }

  private Copy secure(
      Securer securer, JsonObjectBuilder plain, Signers.Signing signing, Slot slot) {
    return new Copy(
        securer.secure(plain.build(), signing.signer(), Rounding.start(clock.instant())).value(),
        slot,
        signing.signer().key().multikey());
  }
}
