package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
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
import org.attestry.issuance.desk.NameRequests;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.time.Timestamps;

/** What holders have asked for at {@code /me}, and the registrar's answer. */
@Path("v1-alpha1/credentials/name-requests")
@Singleton
public class NameRequestsResource {
  private final NameRequests requests;
  private final IssueAnswers answers;

  @Inject
  NameRequestsResource(NameRequests requests, IssueAnswers answers) {
    this.requests = requests;
    this.answers = answers;
  }

  @GET
  @Access(Scope.READ)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    return Answers.page(
        requests
            .disclose(Callers.of(security).actor(), QueryString.page(uri))
            .map(
                wish ->
                    Documents.object()
                        .add("id", wish.id().toString())
                        .add("credentialId", wish.credential().toString())
                        .add("subject", wish.claims())
                        .add("askedAt", Timestamps.format(wish.askedAt()))
                        .build()));
  }

  @POST
  @Path("{id}/approval")
  @Access(Scope.CREATE)
  public Response approve(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(answers.of(requests.approve(Callers.of(security).actor(), id)).answer());
  }

  @DELETE
  @Path("{id}")
  @Access(Scope.CREATE)
  public Response decline(@Context SecurityContext security, @PathParam("id") String id) {
    requests.decline(Callers.of(security).actor(), id);
    return Response.noContent().build();
  }
}
