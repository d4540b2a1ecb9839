package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.time.Timestamps;
import org.attestry.wallets.present.Browsers;
import org.attestry.wallets.present.Presentation;
import org.attestry.wallets.present.Presentations;
import org.attestry.wallets.present.RequestObjects;

/** Asks a wallet for credentials, and gives the result. */
@Path("v1-alpha1/presentations")
@Singleton
public class PresentationsResource {
  private final Presentations presentations;
  private final RequestObjects requests;
  private final Browsers browsers;

  @Inject
  PresentationsResource(Presentations presentations, RequestObjects requests, Browsers browsers) {
    this.presentations = presentations;
    this.requests = requests;
    this.browsers = browsers;
  }

  @POST
  @Access(Scope.REQUEST)
  public Response ask(@Context SecurityContext security, JsonBody body) {
    Presentation presentation = presentations.ask(Callers.of(security).actor(), body.json());
    return Answers.ok(
        Documents.object()
            .add("id", presentation.id().toString())
            .add("requestUri", requests.requestUri(presentation))
            .add("url", browsers.pageUrl(presentation))
            .add("expiresAt", Timestamps.format(presentation.expiresAt()))
            .build());
  }

  @GET
  @Path("{id}")
  @Access(Scope.REQUEST)
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    return Answers.ok(presentations.read(caller.actor(), presentations.get(caller.project(), id)));
  }
}
