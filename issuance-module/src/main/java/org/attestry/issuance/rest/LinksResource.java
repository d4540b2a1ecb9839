package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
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
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.link.LinkChanges;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;

/** Gives a credential a new link for its holder. */
@Path("v1-alpha1/credentials")
@Singleton
public class LinksResource {
  private final Credentials credentials;
  private final LinkChanges changes;
  private final HolderLinks links;

  @Inject
  LinksResource(Credentials credentials, LinkChanges changes, HolderLinks links) {
    this.credentials = credentials;
    this.changes = changes;
    this.links = links;
  }

  @POST
  @Path("{id}/links")
  @Access(Scope.CREATE)
  public Response replace(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    StoredCredential stored =
        changes.replace(caller.actor(), credentials.get(caller.project(), id).id());
    return Answers.ok(
        Documents.object()
            .add("credentialId", stored.id().toString())
            .add("holderUrl", links.urlOf(stored))
            .build());
  }
}
