package org.attestry.issuance.rest;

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
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.storage.Ids;

/** Where clients poll for the outcome of a template, an issue or a revocation. */
@Path("2022-06-09/actions/{id}")
@Singleton
public class ActionsResource {
  private final ActionAnswers actions;

  @Inject
  ActionsResource(ActionAnswers actions) {
    this.actions = actions;
  }

  @GET
  @Access({Scope.READ, Scope.CREATE, Scope.CREATE_TEMPLATES})
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(
        Ids.parse(id)
            .flatMap(known -> actions.find(Callers.of(security).project(), known))
            .orElseThrow(() -> Failure.notFound("There is no action " + Documents.quote(id))));
  }
}
