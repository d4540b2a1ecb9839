package org.attestry.requests.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.requests.flow.Ask;
import org.attestry.requests.flow.MatchAndShare;

/** Version 1's question whether a holder has what is asked for. */
@Path("hasMatchingCredentials")
@Singleton
public class MatchResource {

  private final MatchAndShare flows;

  @Inject
  MatchResource(MatchAndShare flows) {
    this.flows = flows;
  }

  @POST
  @Access(Scope.REQUEST)
  public Response match(@Context SecurityContext security, JsonBody body) {
    return Answers.created(
        Answers.ok(flows.match(Callers.of(security).project(), Ask.read(body.json()))));
  }
}
