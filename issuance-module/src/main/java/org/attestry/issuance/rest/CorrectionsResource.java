package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.Corrections;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;

/** Issues a credential in the place of a wrong one. */
@Path("v1-alpha1/credentials")
@Singleton
public class CorrectionsResource {
  private final Credentials credentials;
  private final Corrections corrections;
  private final IssueAnswers answers;
  private final Creations creations;

  @Inject
  CorrectionsResource(
      Credentials credentials, Corrections corrections, IssueAnswers answers, Creations creations) {
    this.credentials = credentials;
    this.corrections = corrections;
    this.answers = answers;
    this.creations = creations;
  }

  @POST
  @Path("{id}/corrections")
  @Access(Scope.CREATE)
  public Response correct(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @PathParam("id") String id,
      JsonBody body) {
    Caller caller = Callers.of(security);
    StoredCredential old = credentials.get(caller.project(), id);
    return creations.create(
        new Creations.Call(caller.project().value(), "correction of " + old.id(), headers, body),
        () -> corrections.prepare(corrections.read(old, body.json())),
        prepared -> {
          corrections.store(caller.actor(), prepared);
          return answers.of(prepared.credential());
        });
  }
}
