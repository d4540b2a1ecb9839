package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.offer.Exchanges;

/** The exchange that the Learner Credential Wallet speaks. */
@Path("wallet/exchanges/{secret}")
@Singleton
public class ExchangesResource {
  private final Exchanges exchanges;

  @Inject
  ExchangesResource(Exchanges exchanges) {
    this.exchanges = exchanges;
  }

  @GET
  @Access({})
  public Response protocols(@PathParam("secret") String secret) {
    return Answers.ok(exchanges.protocols(secret));
  }

  @POST
  @Access({})
  public Response step(@PathParam("secret") String secret, InputStream body) {
    return Answers.ok(exchanges.step(secret, Bodies.json(body)));
  }
}
