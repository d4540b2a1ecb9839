package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.attestry.identity.access.Caller;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.time.Timestamps;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.OfferLinks;
import org.attestry.wallets.offer.Offers;

/** Makes an offer for either API, and writes the answer. */
@Singleton
class OfferAnswers {
  private final Offers offers;
  private final OfferLinks links;

  @Inject
  OfferAnswers(Offers offers, OfferLinks links) {
    this.offers = offers;
    this.links = links;
  }

  Response offer(Caller caller, Original original, InputStream body) {
    Offer offer = offers.make(caller.actor(), original, Field.root(Bodies.json(body)));
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", offer.id().toString())
            .add("offerUri", links.offerUri(offer, false))
            .add("attestedOfferUri", links.offerUri(offer, true));
    links.exchangeUri(offer).ifPresent(uri -> answer.add("exchangeUri", uri));
    links.interactionUrl(offer).ifPresent(url -> answer.add("interactionUrl", url));
    offer.txCode().ifPresent(code -> answer.add("txCode", code));
    return Answers.ok(answer.add("expiresAt", Timestamps.format(offer.expiresAt())).build());
  }
}
