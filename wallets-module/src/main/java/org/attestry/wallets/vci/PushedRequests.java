package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.oauth.Parameters;
import org.attestry.wallets.offer.Configuration;
import org.attestry.wallets.offer.Listings;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.Offers;

/**
 * Checks a pushed authorization request (RFC 9126). Wallets are public clients, and not registered.
 */
@Singleton
class PushedRequests {
  private static final int MAX_LENGTH = 2048;
  private static final Set<String> RUN_IN_BROWSER =
      Set.of("javascript", "data", "vbscript", "file", "blob");

  private final Attestations attestations;
  private final Dpop dpop;
  private final Offers offers;
  private final Listings listings;
  private final Clock clock;

  @Inject
  PushedRequests(
      Attestations attestations, Dpop dpop, Offers offers, Listings listings, Clock clock) {
    this.attestations = attestations;
    this.dpop = dpop;
    this.offers = offers;
    this.listings = listings;
    this.clock = clock;
  }

  Pushed read(Call call, Parameters form) {
    String client = attestations.clientOf(call, form).orElseGet(() -> form.get("client_id"));
    if (!form.get("response_type").equals("code")) {
      throw OAuthError.UNSUPPORTED_RESPONSE_TYPE.because("expected response_type to be code");
    }
    if (!form.get("code_challenge_method").equals("S256")
        || !form.get("code_challenge").matches("[\\w-]{43}")) {
      throw OAuthError.INVALID_REQUEST.because("expected a code_challenge by the method S256");
    }
    if (form.find("request_uri").isPresent()
        || Stream.of(client, form.find("state").orElse(""))
            .anyMatch(text -> text.length() > MAX_LENGTH)) {
      throw OAuthError.INVALID_REQUEST.because(
          "expected no request_uri, and a client_id and state of at most "
              + MAX_LENGTH
              + " characters");
    }
    Optional<Offer> offer = form.find("issuer_state").map(state -> offerAt(call, state));
    List<Configuration> wanted =
        Wishes.among(form, offer.map(Offer::configurations).orElseGet(() -> selfService(call)));
    if (wanted.isEmpty()) {
      throw OAuthError.INVALID_SCOPE.because(
          "expected the scope of a credential that is offered, or that holders may fetch themselves");
    }
    return new Pushed(
        call.issuer(),
        client,
        redirectUri(form.get("redirect_uri")),
        form.find("state"),
        form.get("code_challenge"),
        dpopKey(call, form),
        offer.map(Offer::id),
        wanted,
        form.find(Wishes.DETAILS).isPresent());
  }

  private Offer offerAt(Call call, String state) {
    return offers
        .open(Offer.Grant.AUTHORIZATION_CODE.name(), state)
        .filter(offer -> offer.project().equals(call.project()) && offer.isOpen(clock.instant()))
        .orElseThrow(
            () ->
                OAuthError.INVALID_REQUEST.because(
                    "The offer in issuer_state has been used or has expired"));
  }

  private List<Configuration> selfService(Call call) {
    return listings.selfService(call.project()).stream()
        .flatMap(
            card ->
                WalletFormat.all(call.profile()).stream()
                    .map(format -> new Configuration(card, format)))
        .toList();
  }

  private Optional<String> dpopKey(Call call, Parameters form) {
    Optional<String> proved = dpop.keyOf(call, Optional.empty());
    Optional<String> named = form.find("dpop_jkt");
    if (named
        .filter(key -> !key.matches("[\\w-]{43}") || !proved.orElse(key).equals(key))
        .isPresent()) {
      throw OAuthError.INVALID_DPOP_PROOF.because(
          "dpop_jkt is not the thumbprint of the proof's key");
    }
    return proved.or(() -> named);
  }

  /** An app's own scheme, https, or plain http on the device itself (RFC 8252). */
  private static String redirectUri(String text) {
    try {
      var uri = new URI(text);
      String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
      String host = Objects.toString(uri.getHost(), "");
      boolean safe =
          switch (scheme) {
            case "https" -> !host.isEmpty();
            case "http" -> host.matches("localhost|127(\\.\\d+){3}|\\[::1]");
            default -> uri.isAbsolute() && !RUN_IN_BROWSER.contains(scheme);
          };
      if (safe && uri.getRawFragment() == null && text.length() <= MAX_LENGTH) {
        return uri.toASCIIString();
      }
    } catch (URISyntaxException e) {
      throw notARedirect();
    }
    throw notARedirect();
  }

  private static Failure notARedirect() {
    return OAuthError.INVALID_REQUEST.because(
        "expected redirect_uri to be an app's or an https address, without a fragment");
  }
}
