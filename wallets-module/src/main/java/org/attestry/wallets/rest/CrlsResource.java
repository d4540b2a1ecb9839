package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Unlimited;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.key.Authority;

/** Publishes the revocation list of each certificate authority, to anyone. */
@Path("v1-alpha1/credentials/crls/{id}")
@Singleton
public class CrlsResource {
  private final Authority authority;

  @Inject
  CrlsResource(Authority authority) {
    this.authority = authority;
  }

  @GET
  @Access({})
  @Unlimited
  public Response get(@PathParam("id") String id) {
    byte[] list =
        authority
            .crl(id)
            .orElseThrow(() -> Failure.notFound("There is no authority " + Documents.quote(id)));
    return Response.ok(list, "application/pkix-crl").build();
  }
}
