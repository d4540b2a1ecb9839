package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.InputStream;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.wallets.copy.Originals;

/** Offers a credential to a wallet. */
@Path("v1-alpha1/credentials/{id}/offers")
@Singleton
public class CredentialOffersResource {
  private final Originals originals;
  private final OfferAnswers answers;

  @Inject
  CredentialOffersResource(Originals originals, OfferAnswers answers) {
    this.originals = originals;
    this.answers = answers;
  }

  @POST
  @Access(Scope.CREATE)
  public Response offer(
      @Context SecurityContext security, @PathParam("id") String id, InputStream body) {
    Caller caller = Callers.of(security);
    return answers.offer(caller, originals.ofCredential(caller.project(), id), body);
  }
}
