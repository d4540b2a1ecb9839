package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.oauth.Parameters;
import org.attestry.wallets.offer.Configuration;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.Offers;

/** The token endpoint, and the check of its tokens. */
@Singleton
public class Tokens {
  static final String PRE_AUTHORIZED = "urn:ietf:params:oauth:grant-type:pre-authorized_code";
  static final String AUTHORIZATION_CODE = "authorization_code";
  static final String KIND = "access-token";
  private static final Duration LIFE = Duration.ofMinutes(10);
  private static final Pattern CREDENTIALS = Pattern.compile("(?i)(Bearer|DPoP) +(\\S+)");

  private final Tickets tickets;
  private final Offers offers;
  private final Attestations attestations;
  private final Dpop dpop;
  private final Transactions transactions;
  private final Clock clock;

  @Inject
  Tokens(
      Tickets tickets,
      Offers offers,
      Attestations attestations,
      Dpop dpop,
      Transactions transactions,
      Clock clock) {
    this.tickets = tickets;
    this.offers = offers;
    this.attestations = attestations;
    this.dpop = dpop;
    this.transactions = transactions;
    this.clock = clock;
  }

  public JsonObject grant(Call call, Parameters form) {
    String type = form.get("grant_type");
    if (!type.equals(PRE_AUTHORIZED) && !type.equals(AUTHORIZATION_CODE)) {
      throw OAuthError.UNSUPPORTED_GRANT_TYPE.because(
          "expected " + AUTHORIZATION_CODE + " or " + PRE_AUTHORIZED);
    }
    JsonObjectBuilder terms = Documents.object().add("issuer", call.issuer().name());
    Optional<String> client = attestations.clientOf(call, form);
    Optional<String> key = dpop.keyOf(call, Optional.empty());
    if (key.isEmpty() && call.profile().haip()) {
      throw OAuthError.INVALID_DPOP_PROOF.because("This issuer demands a DPoP proof");
    }
    client.ifPresent(id -> terms.add("client", id));
    key.ifPresent(thumbprint -> terms.add("dpopKey", thumbprint));
    Ticket blank = Ticket.of(KIND, "", terms.build(), clock.instant().plus(LIFE));
    return answer(
        type.equals(PRE_AUTHORIZED) ? forOffer(call, form, blank) : forCode(call, form, blank));
  }

  /** The token that a call carries, under the scheme and with the proof that it is bound to. */
  Ticket authenticate(Call call) {
    Matcher given = CREDENTIALS.matcher(call.header("Authorization").orElse(""));
    Ticket token =
        (given.matches() ? tickets.open(KIND, KIND, given.group(2)) : Optional.<Ticket>empty())
            .filter(found -> found.state().getString("issuer").equals(call.issuer().name()))
            .orElseThrow(Tokens::unknown);
    Optional<String> bound = Documents.findText(token.state(), "dpopKey");
    if (bound.isPresent() != given.group(1).equalsIgnoreCase("DPoP")) {
      throw OAuthError.INVALID_TOKEN.because("This token goes with the scheme " + schemeOf(token));
    }
    try {
      if (bound.isPresent() && !dpop.keyOf(call, Optional.of(given.group(2))).equals(bound)) {
        throw OAuthError.INVALID_DPOP_PROOF.because(
            "expected a DPoP proof by the key that the token is bound to");
      }
    } catch (Failure failure) {
      throw failure.kind() == Failure.Kind.INVALID
          ? OAuthError.INVALID_DPOP_PROOF.unauthenticated(failure.getMessage())
          : failure;
    }
    return token;
  }

  static Failure unknown() {
    return OAuthError.INVALID_TOKEN.because("The access token is missing, unknown or expired");
  }

  private Ticket forOffer(Call call, Parameters form, Ticket blank) {
    Offer offer =
        offers
            .open(Offer.Grant.PRE_AUTHORIZED.name(), form.get("pre-authorized_code"))
            .filter(
                found -> found.project().equals(call.project()) && found.isOpen(clock.instant()))
            .orElseThrow(
                () -> OAuthError.INVALID_GRANT.because("The code is unknown, used or expired"));
    Optional<String> txCode = form.find("tx_code");
    if (txCode.isPresent() != offer.txCode().isPresent()) {
      throw OAuthError.INVALID_REQUEST.because(
          txCode.isPresent() ? "This offer has no tx_code" : "tx_code is required");
    }
    List<Configuration> detailed = Wishes.inDetails(form, offer.configurations());
    Ticket token =
        blank
            .about(offer.ticket().about())
            .with(
                Entitlement.store(
                        Entitlement.of(
                            List.of(offer.source()),
                            detailed.isEmpty() ? offer.configurations() : detailed))
                    .add("offer", offer.id().toString())
                    .add("detailed", !detailed.isEmpty()));
    return transactions
        .call(
            () ->
                Optional.of(token)
                    .filter(any -> offers.redeem(offer.id(), txCode.orElse("")))
                    .map(tickets::add))
        .orElseThrow(
            () ->
                OAuthError.INVALID_GRANT.because(
                    "The tx_code is wrong, or the code has been used"));
  }

  private Ticket forCode(Call call, Parameters form, Ticket blank) {
    Ticket code =
        tickets
            .open(Authorizations.KIND, Authorizations.CODE, form.get("code"))
            .orElseThrow(() -> OAuthError.INVALID_GRANT.because("The code is unknown or expired"));
    Pushed request = Pushed.restore(code.state());
    requireSameClient(call, form, request, blank.state());
    List<Entitlement> granted = Entitlement.restore(code.state());
    List<Configuration> narrowed = Wishes.inDetails(form, request.wanted());
    List<Entitlement> kept =
        granted.stream()
            .filter(one -> narrowed.isEmpty() || narrowed.contains(one.configuration()))
            .toList();
    // A holder with several credentials of one kind can get them only by their identifiers.
    boolean several =
        kept.stream().map(Entitlement::configuration).distinct().count() < kept.size();
    JsonObjectBuilder terms =
        Entitlement.store(kept)
            .add("detailed", request.detailed() || several || !narrowed.isEmpty());
    request.offer().ifPresent(id -> terms.add("offer", id.toString()));
    Ticket token = blank.about(code.about()).with(terms);
    return transactions
        .call(() -> exchange(code.id(), request, token))
        .orElseThrow(() -> OAuthError.INVALID_GRANT.because("The code or its offer has been used"));
  }

  /** A code that comes again has leaked, so its first token ends too (RFC 6749, 4.1.2). */
  private Optional<Ticket> exchange(UUID id, Pushed request, Ticket token) {
    Optional<Ticket> code = tickets.hold(Authorizations.KIND, id);
    Optional<String> earlier = code.flatMap(held -> Documents.findText(held.state(), "token"));
    earlier.ifPresent(first -> tickets.remove(UUID.fromString(first)));
    if (code.isEmpty()
        || earlier.isPresent()
        || !request.offer().map(offer -> offers.redeem(offer, "")).orElse(true)) {
      return Optional.empty();
    }
    tickets.replace(code.get().with(Documents.object().add("token", token.id().toString())));
    return Optional.of(tickets.add(token));
  }

  private static void requireSameClient(
      Call call, Parameters form, Pushed request, JsonObject terms) {
    if (!request.issuer().equals(call.issuer())
        || !request.client().equals(Members.text(terms, "client"))
        || !request.redirectUri().equals(form.get("redirect_uri"))) {
      throw OAuthError.INVALID_GRANT.because(
          "The code was given to another client_id or redirect_uri");
    }
    if (!Encodings.base64Url(Sha.SHA_256.of(form.get("code_verifier")))
        .equals(request.challenge())) {
      throw OAuthError.INVALID_GRANT.because("The code_verifier does not fit the code_challenge");
    }
    if (request.dpopKey().filter(key -> !key.equals(Members.text(terms, "dpopKey"))).isPresent()) {
      throw OAuthError.INVALID_DPOP_PROOF.because(
          "expected a DPoP proof by the key of the authorization request");
    }
  }

  private static JsonObject answer(Ticket token) {
    JsonObjectBuilder answer =
        Documents.object()
            .add("access_token", token.handle(KIND))
            .add("token_type", schemeOf(token))
            .add("expires_in", LIFE.toSeconds());
    if (token.state().getBoolean("detailed")) {
      Map<Configuration, List<String>> identifiers = new LinkedHashMap<>();
      Entitlement.restore(token.state())
          .forEach(
              one ->
                  identifiers
                      .computeIfAbsent(one.configuration(), any -> new ArrayList<>())
                      .add(one.identifier(token)));
      JsonArrayBuilder details = Documents.array();
      identifiers.forEach(
          (configuration, all) ->
              details.add(
                  Documents.object()
                      .add("type", Wishes.DETAILS_TYPE)
                      .add("credential_configuration_id", configuration.id())
                      .add("credential_identifiers", Documents.array(all))));
      answer.add(Wishes.DETAILS, details);
    }
    return answer.build();
  }

  private static String schemeOf(Ticket token) {
    return token.state().containsKey("dpopKey") ? "DPoP" : "Bearer";
  }
}
