package org.attestry.requests.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.rest.Answers;
import org.attestry.requests.flow.MatchAndShare;

/** What a holder shared in version 1. */
@Path("sharedCredentials/{id}")
@Singleton
public class SharedResource {

  private final MatchAndShare flows;

  @Inject
  SharedResource(MatchAndShare flows) {
    this.flows = flows;
  }

  @GET
  @Access(Scope.REQUEST)
  public Response read(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(flows.read(Callers.of(security).actor(), id));
  }
}
