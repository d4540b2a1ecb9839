package org.attestry.wallets.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Optional;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.present.Presentations;
import org.attestry.wallets.present.RequestObjects;
import org.attestry.wallets.present.Responses;

/** The endpoints of OpenID4VP, which a wallet finds in a request's link. */
@Path("wallet")
@Singleton
public class VerifierResource {
  private final Presentations presentations;
  private final RequestObjects requests;
  private final Responses responses;

  @Inject
  VerifierResource(Presentations presentations, RequestObjects requests, Responses responses) {
    this.presentations = presentations;
    this.requests = requests;
    this.responses = responses;
  }

  @GET
  @Path("requests/{secret}")
  @Access({})
  public Response request(@PathParam("secret") String secret) {
    return request(secret, Optional.empty());
  }

  @POST
  @Path("requests/{secret}")
  @Access({})
  public Response requestWithNonce(@PathParam("secret") String secret, InputStream body) {
    return request(
        secret, Bodies.form(body).find("wallet_nonce").map(nonce -> Field.line(nonce, 500)));
  }

  @POST
  @Path("responses/{secret}")
  @Access({})
  public Response respond(@PathParam("secret") String secret, InputStream body) {
    return Answers.ok(responses.receive(secret, Bodies.form(body)));
  }

  private Response request(String secret, Optional<String> walletNonce) {
    String signed =
        requests
            .signed(presentations.forWallet(secret), walletNonce)
            .orElseThrow(() -> Failure.notFound("This request has no signed form"));
    return Response.ok(signed.getBytes(UTF_8), "application/oauth-authz-req+jwt").build();
  }
}
