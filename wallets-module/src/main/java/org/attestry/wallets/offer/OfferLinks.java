package org.attestry.wallets.offer;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.Optional;
import org.attestry.wallets.key.IssuerNames;

/** The addresses of an offer. Each holds a secret. */
@Singleton
public class OfferLinks {
  /** The purpose of the handle that reads an offer. */
  public static final String READ = "read";

  /** The purpose of the handle in an exchange's URL. */
  public static final String EXCHANGE = "exchange";

  /** The purpose of the handle that tells only an offer's status. */
  public static final String PROGRESS = "progress";

  private final IssuerNames names;

  @Inject
  OfferLinks(IssuerNames names) {
    this.names = names;
  }

  public String offerUri(Offer offer, boolean attested) {
    String url =
        new CredentialIssuer(offer.project(), attested)
            .endpoint(names, "offers/" + offer.ticket().handle(READ));
    return "openid-credential-offer://?credential_offer_uri=" + URLEncoder.encode(url, UTF_8);
  }

  public String exchangeUrl(Offer offer) {
    return names.protocol("exchanges/" + offer.ticket().handle(EXCHANGE));
  }

  public String challenge(Offer offer) {
    return offer.ticket().handle("challenge");
  }

  /** The link that opens the Learner Credential Wallet. */
  public Optional<String> exchangeUri(Offer offer) {
    return Optional.of(offer)
        .filter(Offer::hasExchange)
        .map(
            any ->
                "dccrequest://request?auth_type=bearer&issuer=%s&challenge=%s&vc_request_url=%s"
                    .formatted(
                        URLEncoder.encode(names.url(offer.project()), UTF_8),
                        challenge(offer),
                        URLEncoder.encode(exchangeUrl(offer), UTF_8)));
  }

  /** The same exchange for a wallet that reads an interaction URL from a QR code. */
  public Optional<String> interactionUrl(Offer offer) {
    return Optional.of(exchangeUrl(offer) + "?iuv=1").filter(any -> offer.hasExchange());
  }

  /** What a page asks, to learn that the offer has been taken up. */
  public String progressUrl(Offer offer) {
    return names.protocol("progress/" + offer.ticket().handle(PROGRESS));
  }
}
