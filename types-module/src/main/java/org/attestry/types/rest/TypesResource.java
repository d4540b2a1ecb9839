package org.attestry.types.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.catalogue.TypeIntake;
import org.attestry.types.catalogue.TypeSearch;
import org.attestry.types.catalogue.Types;

/** Credential types. */
@Path("v1-alpha1/credentials/types")
@Singleton
public class TypesResource {
  private final Types types;
  private final TypeIntake intake;
  private final Creations creations;

  @Inject
  TypesResource(Types types, TypeIntake intake, Creations creations) {
    this.types = types;
    this.intake = intake;
    this.creations = creations;
  }

  /** A type on the wire. */
  @JsonbPropertyOrder({"id", "typeSchema", "warnings"})
  public record TypeAnswer(String id, JsonObject typeSchema, List<String> warnings) {
    static TypeAnswer of(CredentialType type) {
      return new TypeAnswer(type.id().toString(), type.typeSchema(), type.definition().warnings());
    }
  }

  @POST
  @YamlBodies.Taken
  @Access({Scope.CREATE, Scope.CREATE_TEMPLATES})
  public Response create(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    return creations.create(
        new Creations.Call(caller.project().value(), "types", headers, body),
        () -> intake.readUnnamed(caller.project(), body.json()),
        type -> TypeAnswer.of(types.add(caller.actor(), type, body.json())));
  }

  @PUT
  @YamlBodies.Taken
  @Path("{name}")
  @Access({Scope.CREATE, Scope.CREATE_TEMPLATES})
  public Response put(
      @Context SecurityContext security, @PathParam("name") String name, JsonBody body) {
    return Answers.ok(TypeAnswer.of(types.put(Callers.of(security).actor(), name, body.json())));
  }

  @GET
  @Access(value = Scope.READ, browser = true)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    Field query = QueryString.of(uri);
    TypeSearch search = TypeSearch.read(query);
    PageRequest page = PageRequest.read(query);
    query.finish();
    return Answers.page(
        types.search(Callers.of(security).project(), search, page).map(TypeAnswer::of));
  }

  /** Without a key it gives the bare schema, so that a verifier can follow a credential's link. */
  @GET
  @Path("{name}")
  @Access(
      value = {Scope.READ, Scope.CREATE, Scope.CREATE_TEMPLATES},
      browser = true,
      keyless = true)
  public Response get(@Context SecurityContext security, @PathParam("name") String name) {
    Optional<Caller> caller = Callers.ifAny(security);
    if (caller.isPresent()) {
      return Answers.ok(
          TypeAnswer.of(types.find(caller.get().project(), name).orElseThrow(() -> unknown(name))));
    }
    return Answers.ok(
        TypeId.parse(name)
            .flatMap(types::find)
            .orElseThrow(() -> name.contains(":") ? unknown(name) : Callers.missingKey())
            .jsonSchema());
  }

  static Failure unknown(String name) {
    return Failure.notFound("There is no type " + Documents.quote(name));
  }
}
