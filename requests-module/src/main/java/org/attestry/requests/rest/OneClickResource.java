package org.attestry.requests.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.rest.RequestNormaliser;
import org.attestry.requests.flow.Ask;
import org.attestry.requests.flow.OneClick;

/** The 1-Click flows. */
@Path("1-click")
@Singleton
public class OneClickResource {

  private final OneClick flows;

  @Inject
  OneClickResource(OneClick flows) {
    this.flows = flows;
  }

  @POST
  @Access(Scope.REQUEST)
  public Response start(
      @Context SecurityContext security, @Context HttpServletRequest request, JsonBody body) {
    JsonObjectBuilder answer = flows.start(Callers.of(security).actor(), Ask.read(body.json()));
    return Answers.created(
        Answers.ok(
            (RequestNormaliser.isVersion2(request) ? answer : answer.add("match", true)).build()));
  }

  @GET
  @Path("{id}")
  @Access(Scope.REQUEST)
  public Response read(
      @Context SecurityContext security, @Context UriInfo uri, @PathParam("id") String id) {
    return Answers.ok(
        flows.read(Callers.of(security).actor(), id, QueryString.of(uri).get("code").text()));
  }

  @PATCH
  @Path("{id}")
  @Access(Scope.REQUEST)
  public Response supply(
      @Context SecurityContext security, @PathParam("id") String id, JsonBody body) {
    return Answers.ok(flows.supply(Callers.of(security).actor(), id, body.fields()));
  }
}
