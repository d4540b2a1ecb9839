package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.rest.Answers;

/** Reads a credential by its template and the id of its issue. */
@Path("v1-alpha1/credentials/templates/{template}/nfts/{id}/credentials")
@Singleton
public class IssuedCredentialResource {
  private final Credentials credentials;
  private final CredentialAnswers answers;

  @Inject
  IssuedCredentialResource(Credentials credentials, CredentialAnswers answers) {
    this.credentials = credentials;
    this.answers = answers;
  }

  @GET
  @Access(value = Scope.READ, browser = true)
  public Response get(
      @Context SecurityContext security,
      @PathParam("template") String template,
      @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    StoredCredential stored = credentials.readableBy(caller, id);
    if (!stored.template().toString().equalsIgnoreCase(template)) {
      throw Credentials.unknown(id);
    }
    return Answers.ok(answers.whole(caller, stored));
  }
}
