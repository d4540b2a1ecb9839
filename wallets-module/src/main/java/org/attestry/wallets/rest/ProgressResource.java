package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.offer.OfferLinks;
import org.attestry.wallets.offer.Offers;
import org.attestry.wallets.present.Browsers;

/** Tells a page that shows a QR code whether it is still waiting, and nothing else. */
@Path("wallet/progress/{secret}")
@Singleton
public class ProgressResource {
  private final Offers offers;
  private final Browsers browsers;
  private final Clock clock;

  @Inject
  ProgressResource(Offers offers, Browsers browsers, Clock clock) {
    this.offers = offers;
    this.browsers = browsers;
    this.clock = clock;
  }

  @GET
  @Access({})
  public Response get(@PathParam("secret") String secret) {
    Instant now = clock.instant();
    String status =
        browsers
            .watched(secret)
            .map(presentation -> Words.of(presentation.status(now)))
            .or(
                () ->
                    offers
                        .open(OfferLinks.PROGRESS, secret)
                        .map(offer -> Words.of(offer.status(now))))
            .orElse("expired");
    return Answers.ok(Documents.object().add("status", status).build());
  }
}
