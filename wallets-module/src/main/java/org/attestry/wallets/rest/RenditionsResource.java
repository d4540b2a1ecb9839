package org.attestry.wallets.rest;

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
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.wallets.rendition.Format;
import org.attestry.wallets.rendition.Renditions;

/** A credential in another format, for the project that issued it. */
@Path("v1-alpha1/credentials/{id}/as/{format}")
@Singleton
public class RenditionsResource {
  private final Credentials credentials;
  private final Renditions renditions;

  @Inject
  RenditionsResource(Credentials credentials, Renditions renditions) {
    this.credentials = credentials;
    this.renditions = renditions;
  }

  @GET
  @Access(Scope.READ)
  public Response get(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @PathParam("format") String label) {
    Caller caller = Callers.of(security);
    Format format = Format.parse(label);
    StoredCredential stored =
        CredentialId.parse(id)
            .flatMap(credentials::snapshot)
            .filter(found -> found.project().equals(caller.project()))
            .orElseThrow(() -> Credentials.unknown(id));
    Renditions.File file = renditions.make(caller.actor(), stored, format);
    return Response.ok(file.content().array(), file.mediaType())
        .header("Content-Disposition", "attachment; filename=\"" + format.fileName() + "\"")
        // A template's SVG may hold a script.
        .header("Content-Security-Policy", "sandbox; default-src 'none'")
        .build();
  }
}
