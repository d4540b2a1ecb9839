package org.attestry.requests.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.requests.fact.FactIssuer;
import org.attestry.requests.fact.FactKeeper;
import org.attestry.requests.fact.Items;
import org.attestry.requests.resolve.Fact;

/** Issues, reads and changes atomic and composite credentials. */
@Path("credentials")
@Singleton
public class FactsResource {

  private final FactIssuer issuer;
  private final FactKeeper keeper;
  private final Holders holders;
  private final Creations creations;

  @Inject
  FactsResource(FactIssuer issuer, FactKeeper keeper, Holders holders, Creations creations) {
    this.issuer = issuer;
    this.keeper = keeper;
    this.holders = holders;
    this.creations = creations;
  }

  @POST
  @Access(Scope.CREATE)
  public Response issue(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    return Answers.created(
        creations.create(
            new Creations.Call(caller.project().value(), "facts", headers, body),
            () -> issuer.prepare(caller.project(), body.fields()),
            issue -> {
              issuer.store(caller.actor(), issue);
              return new Creations.Personal(
                  issue.holder().toJson().add("credentials", Items.toJson(issue.facts())).build(),
                  Optional.of(holders.lookup(caller.project(), issue.holder().lasting())));
            }));
  }

  @GET
  @Path("{id}")
  @Access(Scope.READ)
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(Items.toJson(keeper.read(Callers.of(security).actor(), id)));
  }

  @PATCH
  @Path("{id}")
  @Access(Scope.CREATE)
  public Response change(
      @Context SecurityContext security, @PathParam("id") String id, JsonBody body) {
    Caller caller = Callers.of(security);
    return Answers.ok(shownTo(caller, keeper.change(caller.actor(), id, body.fields())));
  }

  /** A key that may change facts is not shown them unless it may read them too. */
  static JsonObject shownTo(Caller caller, Fact fact) {
    return caller.scopes().contains(Scope.READ)
        ? Items.toJson(fact)
        : Documents.object(Items.toJson(fact)).remove("data").build();
  }
}
