package org.attestry.types.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.catalogue.Types;
import org.attestry.types.polygon.PolygonDocuments;

/** A type's Polygon ID documents. They name each other by URL, so anyone may read them. */
@Path("v1-alpha1/credentials/types/{name}/polygon-id")
@Singleton
public class PolygonResource {
  private final Types types;

  @Inject
  PolygonResource(Types types) {
    this.types = types;
  }

  @GET
  @Path("schema.json")
  @Access({})
  public Response schema(@PathParam("name") String id) {
    return Answers.ok(documents(id).schema());
  }

  @GET
  @Path("context.jsonld")
  @Access({})
  public Response context(@PathParam("name") String id) {
    return Response.ok(Documents.bytes(documents(id).context()), "application/ld+json").build();
  }

  @GET
  @Path("vocab.md")
  @Access({})
  public Response vocabulary(@PathParam("name") String id) {
    return Response.ok(documents(id).vocabulary().getBytes(UTF_8), "text/markdown; charset=utf-8")
        .build();
  }

  private PolygonDocuments documents(String id) {
    return new PolygonDocuments(
        TypeId.parse(id)
            .flatMap(types::find)
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "There is no type with the id "
                            + Documents.quote(id)
                            + "; this route takes no key, so it needs the whole id, crossmint:<project>:<name>")));
  }
}
