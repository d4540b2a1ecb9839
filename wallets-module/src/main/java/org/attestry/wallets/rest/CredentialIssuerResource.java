package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Clock;
import java.util.Optional;
import org.attestry.identity.project.Projects;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.offer.CredentialIssuer;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.OfferLinks;
import org.attestry.wallets.offer.Offers;
import org.attestry.wallets.profile.Profiles;
import org.attestry.wallets.vci.Authorizations;
import org.attestry.wallets.vci.Call;
import org.attestry.wallets.vci.Collector;
import org.attestry.wallets.vci.Metadata;
import org.attestry.wallets.vci.Nonces;
import org.attestry.wallets.vci.Tokens;

/** The endpoints of OpenID4VCI, which wallets find in the metadata. */
@Path("wallet/issuers/{issuer}")
@Singleton
public class CredentialIssuerResource {
  private final Metadata metadata;
  private final Offers offers;
  private final Authorizations authorizations;
  private final Tokens tokens;
  private final Nonces nonces;
  private final Collector collector;
  private final Profiles profiles;
  private final Projects projects;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  CredentialIssuerResource(
      Metadata metadata,
      Offers offers,
      Authorizations authorizations,
      Tokens tokens,
      Nonces nonces,
      Collector collector,
      Profiles profiles,
      Projects projects,
      IssuerNames names,
      Clock clock) {
    this.metadata = metadata;
    this.offers = offers;
    this.authorizations = authorizations;
    this.tokens = tokens;
    this.nonces = nonces;
    this.collector = collector;
    this.profiles = profiles;
    this.projects = projects;
    this.names = names;
    this.clock = clock;
  }

  @GET
  @Path("offers/{secret}")
  @Access({})
  public Response offer(@PathParam("issuer") String name, @PathParam("secret") String secret) {
    CredentialIssuer issuer = issuer(name);
    Offer offer =
        offers
            .open(OfferLinks.READ, secret)
            .filter(
                found ->
                    found.project().equals(issuer.project())
                        && clock.instant().isBefore(found.expiresAt()))
            .orElseThrow(() -> Failure.notFound("There is no such offer, or it has expired"));
    return Answers.ok(metadata.ofOffer(issuer, offer));
  }

  @POST
  @Path("par")
  @Access({})
  public Response push(
      @PathParam("issuer") String name, @Context HttpHeaders headers, InputStream body) {
    return Answers.created(
        Answers.ok(authorizations.push(call(name, "par", headers), Bodies.form(body))));
  }

  @POST
  @Path("token")
  @Access({})
  public Response token(
      @PathParam("issuer") String name, @Context HttpHeaders headers, InputStream body) {
    return Answers.ok(tokens.grant(call(name, "token", headers), Bodies.form(body)));
  }

  @POST
  @Path("nonce")
  @Access({})
  public Response nonce(@PathParam("issuer") String name) {
    return Answers.ok(
        Documents.object().add("c_nonce", nonces.fresh(issuer(name).project())).build());
  }

  @POST
  @Path("credential")
  @Access({})
  public Response credential(
      @PathParam("issuer") String name, @Context HttpHeaders headers, InputStream body) {
    return Answers.ok(
        collector.collect(call(name, "credential", headers), () -> Bodies.json(body)));
  }

  @POST
  @Path("notification")
  @Access({})
  public Response notification(
      @PathParam("issuer") String name, @Context HttpHeaders headers, InputStream body) {
    collector.note(call(name, "notification", headers), () -> Bodies.json(body));
    return Response.noContent().build();
  }

  private Call call(String name, String endpoint, HttpHeaders headers) {
    CredentialIssuer issuer = issuer(name);
    return new Call(
        issuer,
        profiles.of(issuer.project()),
        issuer.endpoint(names, endpoint),
        header -> Optional.ofNullable(headers.getHeaderString(header)));
  }

  private CredentialIssuer issuer(String name) {
    return CredentialIssuer.named(name)
        .filter(issuer -> projects.find(issuer.project()).isPresent())
        .orElseThrow(() -> Failure.notFound("There is no issuer " + Documents.quote(name)));
  }
}
