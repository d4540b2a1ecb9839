package org.attestry.wallets.vci;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.attestry.formats.codec.Members;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.copy.Copies;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.Originals;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.offer.Offers;

/** The credential endpoint and the notification endpoint. */
@Singleton
public class Collector {
  private static final int COPIES_FOR_A_TOKEN = 200;
  private static final String NOTIFICATION = "notification_id";
  private static final Set<String> EVENTS =
      Set.of("credential_accepted", "credential_failure", "credential_deleted");

  private final Tokens tokens;
  private final Tickets tickets;
  private final KeyProofs proofs;
  private final Nonces nonces;
  private final Originals originals;
  private final Copies copies;
  private final Offers offers;
  private final Transactions transactions;
  private final Event<Audited> events;

  @Inject
  Collector(
      Tokens tokens,
      Tickets tickets,
      KeyProofs proofs,
      Nonces nonces,
      Originals originals,
      Copies copies,
      Offers offers,
      Transactions transactions,
      Event<Audited> events) {
    this.tokens = tokens;
    this.tickets = tickets;
    this.proofs = proofs;
    this.nonces = nonces;
    this.originals = originals;
    this.copies = copies;
    this.offers = offers;
    this.transactions = transactions;
    this.events = events;
  }

  /** A wallet has said what became of its copies. */
  record WalletReported(Actor actor, String target) implements Audited {}

  /** The body is read only once the token has passed. */
  public JsonObject collect(Call call, Supplier<JsonObject> body) {
    Ticket token = tokens.authenticate(call);
    JsonObject request = OAuthError.INVALID_CREDENTIAL_REQUEST.covers("The request", body);
    if (request.containsKey("credential_response_encryption")) {
      throw OAuthError.INVALID_ENCRYPTION_PARAMETERS.because(
          "This issuer does not encrypt its answers");
    }
    Entitlement wanted = wanted(token, request);
    KeyProofs.Proved proved = proofs.of(call, request, Documents.findText(token.state(), "client"));
    // Before anything is signed, so that a replay costs no status slots.
    countWith(token, wanted, proved.keys().size());
    transactions.run(() -> proved.nonces().forEach(nonce -> nonces.spend(call.project(), nonce)));
    OAuthError denied = OAuthError.CREDENTIAL_REQUEST_DENIED;
    Original original =
        denied.covers(
            "The credential", () -> originals.open(Actor.wallet(call.project()), wanted.source()));
    List<Copies.Copy> signed =
        denied.covers(
            "It cannot be had as " + wanted.format(),
            () -> copies.sign(original, wanted.format().allowedBy(call.profile()), proved.keys()));
    transactions.run(() -> keep(token.id(), wanted, original, signed));
    JsonArrayBuilder credentials = Documents.array();
    signed.forEach(
        copy -> credentials.add(Documents.object().add("credential", copy.credential())));
    return Documents.object()
        .add("credentials", credentials)
        .add(NOTIFICATION, wanted.identifier(token))
        // As in the drafts: wallets built on Credo take the nonce for their next format from here.
        .add("c_nonce", nonces.fresh(call.project()))
        .build();
  }

  /** Saying the same again changes nothing. */
  public void note(Call call, Supplier<JsonObject> body) {
    Ticket token = tokens.authenticate(call);
    JsonObject request = OAuthError.INVALID_NOTIFICATION_REQUEST.covers("The request", body);
    String event = Members.text(request, "event");
    String id = Members.text(request, NOTIFICATION);
    if (id.isEmpty() || !EVENTS.contains(event)) {
      throw OAuthError.INVALID_NOTIFICATION_REQUEST.because(
          "expected a notification_id, and an event such as credential_accepted");
    }
    Entitlement about =
        Entitlement.restore(token.state()).stream()
            .filter(one -> one.identifier(token).equals(id) && token.state().containsKey(id))
            .findFirst()
            .orElseThrow(
                () ->
                    OAuthError.INVALID_NOTIFICATION_ID.because(
                        "This token has collected nothing under that notification_id"));
    transactions.run(
        () -> {
          if (tickets.spend("notification", id + event, token.keptUntil())) {
            events.fire(
                new WalletReported(
                    Actor.wallet(call.project()), about.source().id() + ": " + event));
          }
        });
  }

  /** The token counts its copies under each entitlement's identifier. */
  private void keep(UUID id, Entitlement wanted, Original original, List<Copies.Copy> signed) {
    Ticket token = tickets.hold(Tokens.KIND, id).orElseThrow(Tokens::unknown);
    int count = countWith(token, wanted, signed.size());
    tickets.replace(token.with(Documents.object().add(wanted.identifier(token), count)));
    copies.keep(original, signed);
    offers.collected(
        original,
        wanted.format(),
        Documents.findText(token.state(), "offer").map(UUID::fromString));
  }

  private static int countWith(Ticket token, Entitlement wanted, int more) {
    int count = token.state().getInt(wanted.identifier(token), 0) + more;
    if (count > COPIES_FOR_A_TOKEN) {
      throw OAuthError.CREDENTIAL_REQUEST_DENIED.because(
          "A token gets at most " + COPIES_FOR_A_TOKEN + " copies of a credential");
    }
    return count;
  }

  private static Entitlement wanted(Ticket token, JsonObject request) {
    Optional<String> configuration = Documents.findText(request, "credential_configuration_id");
    Optional<String> identifier = Documents.findText(request, "credential_identifier");
    if (configuration.isPresent() == identifier.isPresent()) {
      throw OAuthError.INVALID_CREDENTIAL_REQUEST.because(
          "expected exactly one of credential_configuration_id and credential_identifier");
    }
    OAuthError unknown =
        identifier.isPresent()
            ? OAuthError.UNKNOWN_CREDENTIAL_IDENTIFIER
            : OAuthError.UNKNOWN_CREDENTIAL_CONFIGURATION;
    return Entitlement.restore(token.state()).stream()
        .filter(
            one ->
                identifier.equals(Optional.of(one.identifier(token)))
                    || configuration.equals(Optional.of(one.configuration().id())))
        .findFirst()
        .orElseThrow(() -> unknown.because("This token is good for no such credential"));
  }
}
