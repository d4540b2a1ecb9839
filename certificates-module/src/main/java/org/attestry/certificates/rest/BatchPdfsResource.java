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
import jakarta.ws.rs.core.StreamingOutput;
import org.attestry.certificates.issued.Pdfs;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.jspecify.annotations.Nullable;

/** All certificates of a batch. */
@Path("v1-alpha1/credentials/batches/{id}/certificates.zip")
@Singleton
public class BatchPdfsResource {
  private final Pdfs pdfs;

  @Inject
  BatchPdfsResource(Pdfs pdfs) {
    this.pdfs = pdfs;
  }

  @GET
  @Access(Scope.READ)
  public Response get(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @QueryParam("locale") @Nullable String locale) {
    StreamingOutput zip =
        pdfs.ofBatch(Callers.of(security).actor(), id, PdfResource.languageOf(locale))::writeTo;
    return PdfResource.file(zip, "application/zip", "certificates.zip");
  }
}
