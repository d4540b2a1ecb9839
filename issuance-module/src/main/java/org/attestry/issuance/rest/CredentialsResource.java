package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Revocations;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.PageRequest;

/** Reads, lists and revokes credentials. */
@Path("v1-alpha1/credentials")
@Singleton
public class CredentialsResource {
  private final Credentials credentials;
  private final CredentialAnswers answers;
  private final ActionAnswers actions;
  private final Revocations revocations;

  @Inject
  CredentialsResource(
      Credentials credentials,
      CredentialAnswers answers,
      ActionAnswers actions,
      Revocations revocations) {
    this.credentials = credentials;
    this.answers = answers;
    this.actions = actions;
    this.revocations = revocations;
  }

  @GET
  @Access(Scope.READ)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    Field query = QueryString.of(uri);
    CredentialFilter filter = CredentialFilter.read(query);
    PageRequest page = PageRequest.read(query);
    query.finish();
    return Answers.page(
        credentials.list(Callers.of(security).project(), filter, page).map(answers::summary));
  }

  @GET
  @Path("{id}")
  @Access(value = Scope.READ, browser = true)
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    return Answers.ok(answers.whole(caller, credentials.readableBy(caller, id)));
  }

  @DELETE
  @Path("{id}")
  @Access(Scope.CREATE)
  public Response revoke(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(actions.revocation(revocations.revoke(Callers.of(security).actor(), id)));
  }
}
