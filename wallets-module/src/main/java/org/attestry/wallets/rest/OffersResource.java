package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.time.Clock;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.Offers;

/** Tells an issuer what has become of an offer. */
@Path("v1-alpha1/offers/{id}")
@Singleton
public class OffersResource {
  private final Offers offers;
  private final Clock clock;

  @Inject
  OffersResource(Offers offers, Clock clock) {
    this.offers = offers;
    this.clock = clock;
  }

  @GET
  @Access({Scope.CREATE, Scope.READ})
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    Offer offer = offers.get(Callers.of(security).project(), id);
    return Answers.ok(
        Documents.object()
            .add("id", offer.id().toString())
            .add("status", Words.of(offer.status(clock.instant())))
            .build());
  }
}
