package org.attestry.certificates.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Optional;
import org.attestry.certificates.issued.Pdfs;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.jspecify.annotations.Nullable;

/** A credential's certificate, for the project that issued it. */
@Path("v1-alpha1/credentials/{id}/as/pdf")
@Singleton
public class PdfResource {
  private final Credentials credentials;
  private final Pdfs pdfs;

  @Inject
  PdfResource(Credentials credentials, Pdfs pdfs) {
    this.credentials = credentials;
    this.pdfs = pdfs;
  }

  @GET
  @Access(Scope.READ)
  public Response get(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @QueryParam("locale") @Nullable String locale) {
    Caller caller = Callers.of(security);
    StoredCredential stored =
        CredentialId.parse(id)
            .flatMap(known -> credentials.find(caller.project(), known))
            .orElseThrow(() -> Credentials.unknown(id));
    return file(
        pdfs.of(caller.actor(), stored, languageOf(locale)), "application/pdf", "certificate.pdf");
  }

  static Optional<Language> languageOf(@Nullable String locale) {
    return Optional.ofNullable(locale)
        .map(
            asked ->
                Language.of(asked)
                    .orElseThrow(
                        () ->
                            Failure.invalid(
                                "/locale",
                                "expected one of "
                                    + String.join(", ", Language.CODES)
                                    + ", got "
                                    + Documents.quote(asked))));
  }

  static Response file(Object content, String mediaType, String name) {
    return Response.ok(content, mediaType)
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .build();
  }
}
