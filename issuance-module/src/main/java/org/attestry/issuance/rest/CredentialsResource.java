package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.Actor;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Revocations;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.credential.Suspensions;
import org.attestry.issuance.desk.History;
import org.attestry.issuance.desk.SuspensionWarnings;
import org.attestry.issuance.search.Search;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.PageRequest;

/** Reads, finds, suspends and revokes credentials. */
@Path("v1-alpha1/credentials")
@Singleton
public class CredentialsResource {
  private final Credentials credentials;
  private final CredentialAnswers answers;
  private final ActionAnswers actions;
  private final Revocations revocations;
  private final Suspensions suspensions;
  private final SuspensionWarnings warnings;
  private final Search search;

  @Inject
  CredentialsResource(
      Credentials credentials,
      CredentialAnswers answers,
      ActionAnswers actions,
      Revocations revocations,
      Suspensions suspensions,
      SuspensionWarnings warnings,
      Search search) {
    this.credentials = credentials;
    this.answers = answers;
    this.actions = actions;
    this.revocations = revocations;
    this.suspensions = suspensions;
    this.warnings = warnings;
    this.search = search;
  }

  @GET
  @Access(Scope.READ)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    Field query = QueryString.of(uri);
    CredentialFilter filter = CredentialFilter.read(query);
    Optional<String> wanted = query.get("q").unlessBlank().text(Search.MAX_LENGTH);
    PageRequest page = PageRequest.read(query);
    query.finish();
    return Answers.page(
        search
            .find(Callers.of(security).project(), wanted.orElse(""), filter, page)
            .map(answers::summary));
  }

  @GET
  @Path("{id}")
  @Access(value = Scope.READ, browser = true)
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    return Answers.ok(answers.whole(caller, credentials.readableBy(caller, id)));
  }

  @PATCH
  @Path("{id}")
  @Access(Scope.CREATE)
  public Response change(
      @Context SecurityContext security, @PathParam("id") String id, JsonBody body) {
    Actor actor = Callers.of(security).actor();
    Field request = body.fields().only("status", "reason");
    Optional<Boolean> suspends =
        request.get("status").required().choice(Map.of("suspended", true, "valid", false));
    Optional<String> reason = History.reasonIn(request);
    request.finish();
    StoredCredential stored =
        suspends.orElseThrow()
            ? suspensions.suspend(actor, id, reason)
            : suspensions.reinstate(actor, id, reason);
    return Answers.ok(
        answers.standing(stored).add("warnings", Documents.array(warnings.of(stored))).build());
  }

  @DELETE
  @Path("{id}")
  @Access(Scope.CREATE)
  public Response revoke(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(actions.revocation(revocations.revoke(Callers.of(security).actor(), id)));
  }
}
