package org.attestry.wallets.rest;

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
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.rendition.TypeMetadata;

/** Publishes what an SD-JWT's {@code vct} stands for, to anyone. */
@Path("v1-alpha1/credentials/types/{name}/vct")
@Singleton
public class TypeMetadataResource {
  private final Types types;
  private final IssuerNames names;

  @Inject
  TypeMetadataResource(Types types, IssuerNames names) {
    this.types = types;
    this.names = names;
  }

  @GET
  @Access({})
  public Response get(@PathParam("name") String name) {
    return Answers.ok(
        TypeMetadata.of(
            names,
            TypeId.parse(name)
                .flatMap(types::find)
                .orElseThrow(() -> Failure.notFound("There is no type " + Documents.quote(name)))));
  }
}
