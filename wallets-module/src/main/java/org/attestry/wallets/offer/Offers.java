package org.attestry.wallets.offer;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.code.Digits;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.copy.Copies;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.profile.Profiles;

/** Makes offers, and keeps what becomes of them. */
@Singleton
public class Offers {
  private static final Duration USUAL_LIFE = Duration.ofMinutes(10);
  private static final Duration LONGEST_LIFE = Duration.ofDays(30);

  /** How long after its end an offer's status can be read, and its card stays in the metadata. */
  private static final Duration REMEMBERED_FOR = Duration.ofDays(7);

  private static final int TRIES = 3;

  private final Tickets tickets;
  private final Listings listings;
  private final Profiles profiles;
  private final Addressees addressees;
  private final Copies copies;
  private final Deliveries deliveries;
  private final Transactions transactions;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Offers(
      Tickets tickets,
      Listings listings,
      Profiles profiles,
      Addressees addressees,
      Copies copies,
      Deliveries deliveries,
      Transactions transactions,
      Event<Audited> events,
      Clock clock) {
    this.tickets = tickets;
    this.listings = listings;
    this.profiles = profiles;
    this.addressees = addressees;
    this.copies = copies;
    this.deliveries = deliveries;
    this.transactions = transactions;
    this.events = events;
    this.clock = clock;
  }

  /** A credential was held out to a wallet. */
  record CredentialOffered(Actor actor, String target) implements Audited {}

  /** A wallet was given copies of a credential. */
  record CredentialCollected(Actor actor, String target) implements Audited {}

  public Offer make(Actor maker, Original original, Field body) {
    body.only("formats", Offer.TX_CODE, "grant", "expiresIn");
    List<WalletFormat> formats =
        WalletFormat.read(
            body.get("formats"), profiles.of(maker.project()), List.of(WalletFormat.SD_JWT));
    Offer.Grant grant =
        body.get("grant")
            .parse(label -> Words.labelled(Offer.Grant.class, label))
            .orElse(Offer.Grant.PRE_AUTHORIZED);
    boolean txCode = body.get(Offer.TX_CODE).bool().orElse(false);
    if (txCode && grant == Offer.Grant.AUTHORIZATION_CODE) {
      body.get(Offer.TX_CODE).refuse("goes only with the grant pre-authorized_code");
    }
    Duration life = life(body.get("expiresIn"));
    body.finish();
    if (grant == Offer.Grant.AUTHORIZATION_CODE) {
      addressees.require(original);
    }
    formats.forEach(format -> copies.requireCarried(original, format));
    Instant end = clock.instant().plus(life);
    JsonObjectBuilder state =
        Documents.object()
            .add("project", maker.project().toString())
            .add("source", original.source().json())
            .add("formats", Documents.array(formats.stream().map(WalletFormat::toString).toList()))
            .add("grant", grant.name())
            .add("expiresAt", end.toString());
    if (txCode) {
      state.add(Offer.TX_CODE, Digits.fresh());
    }
    Ticket ticket =
        Ticket.of(Offer.KIND, original.about(), state.build(), end.plus(REMEMBERED_FOR));
    transactions.run(
        () -> {
          listings.keep(maker.project(), original.card().key(), ticket.keptUntil());
          tickets.add(ticket);
          events.fire(new CredentialOffered(maker, original.source().id()));
        });
    return new Offer(ticket);
  }

  public Offer get(ProjectId project, String id) {
    return Ids.parse(id)
        .flatMap(this::find)
        .filter(offer -> offer.project().equals(project))
        .orElseThrow(() -> Failure.notFound("There is no offer " + Documents.quote(id)));
  }

  public Optional<Offer> find(UUID id) {
    return tickets.find(Offer.KIND, id).map(Offer::new);
  }

  public Optional<Offer> open(String purpose, String handle) {
    return tickets.open(Offer.KIND, purpose, handle).map(Offer::new);
  }

  /**
   * Uses the offer's grant up, in the caller's transaction, which has to commit either way. A wrong
   * transaction code is counted, and the third ends the offer.
   */
  public boolean redeem(UUID id, String txCode) {
    Optional<Offer> open =
        tickets.hold(Offer.KIND, id).map(Offer::new).filter(held -> held.isOpen(clock.instant()));
    if (open.isEmpty()) {
      return false;
    }
    Ticket ticket = open.get().ticket();
    boolean right = open.get().txCode().map(digits -> Digits.match(digits, txCode)).orElse(true);
    int tries = ticket.state().getInt("tries", 0) + 1;
    JsonObjectBuilder changes = Documents.object().add("tries", tries);
    if (right) {
      changes.add("redeemed", true);
    } else if (tries >= TRIES) {
      changes.add("expiresAt", Instant.EPOCH.toString());
    }
    tickets.replace(ticket.with(changes));
    return right;
  }

  /**
   * Notes, in the caller's transaction, that a wallet got copies. The webhook hears of an offer
   * once.
   *
   * @param offer absent if the wallet asked by itself
   */
  public void collected(Original original, WalletFormat format, Optional<UUID> offer) {
    events.fire(new CredentialCollected(Actor.wallet(original.project()), original.source().id()));
    JsonObjectBuilder news =
        Documents.object()
            .add("credentialId", original.source().id())
            .add("format", format.toString());
    Optional<Ticket> held = offer.flatMap(id -> tickets.hold(Offer.KIND, id));
    if (held.filter(ticket -> ticket.state().containsKey("collected")).isEmpty()) {
      held.ifPresent(
          ticket -> tickets.replace(ticket.with(Documents.object().add("collected", true))));
      offer.ifPresent(id -> news.add("offerId", id.toString()));
      deliveries.send(original.project(), Topic.COLLECTED, original.about(), () -> news);
    }
  }

  /** Tokens, authorizations and presentations are found by the same name as offers. */
  void erase(@Observes CredentialErased erased) {
    tickets.forget(erased.id().toString());
  }

  private static Duration life(Field field) {
    return field
        .textOrDigits()
        .flatMap(
            text ->
                field.attempt(
                    () -> {
                      if (!text.matches("[1-9]\\d{0,8}")
                          || Long.parseLong(text) > LONGEST_LIFE.toSeconds()) {
                        throw Failure.invalid(
                            "expected 1 to " + LONGEST_LIFE.toSeconds() + " seconds");
                      }
                      return Duration.ofSeconds(Long.parseLong(text));
                    }))
        .orElse(USUAL_LIFE);
  }
}
