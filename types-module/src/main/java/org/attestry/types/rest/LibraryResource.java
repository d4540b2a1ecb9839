package org.attestry.types.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.settings.Settings;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;

/** The schema library, as Verified's schema resolver serves it. */
@Path("{form: schema|jsonSchema}")
@Singleton
public class LibraryResource {
  private final URI baseUrl;

  @Inject
  LibraryResource(Settings settings) {
    this.baseUrl = settings.baseUrl();
  }

  @GET
  @Access({})
  public Response all(@PathParam("form") String form) {
    JsonObjectBuilder byName = Documents.object();
    Library.all()
        .forEach(
            type ->
                byName.add(type.name(), isBare(form) ? type.schema() : described(type).build()));
    return Answers.ok(byName.build());
  }

  @GET
  @Path("{type}")
  @Access({})
  public Response one(@PathParam("form") String form, @PathParam("type") String name) {
    LibraryType type = Library.find(name).orElseThrow(() -> TypesResource.unknown(name));
    return Answers.ok(
        isBare(form) ? type.schema() : described(type).add("attributes", attributes(type)).build());
  }

  private static boolean isBare(String form) {
    return form.equals("jsonSchema");
  }

  private JsonObjectBuilder described(LibraryType type) {
    return Documents.object().add("json", type.schema()).add("jsonLD", linkedData(type));
  }

  /** The type as an RDF Schema class, with a property for each field. */
  private JsonObjectBuilder linkedData(LibraryType type) {
    String url = baseUrl + "/api/schema/" + type.name();
    JsonArrayBuilder graph = Documents.array().add(term(url, "rdfs:Class", type.schema()));
    type.fields()
        .forEach(
            (name, field) ->
                graph.add(
                    term(url + "#" + name, "rdf:Property", field)
                        .add("rdfs:domain", Documents.object().add("@id", url))));
    return Documents.object()
        .add(
            "@context",
            Documents.object()
                .add("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#")
                .add("rdfs", "http://www.w3.org/2000/01/rdf-schema#"))
        .add("@graph", graph);
  }

  private static JsonObjectBuilder term(String id, String kind, JsonObject schema) {
    return Documents.object()
        .add("@id", id)
        .add("@type", kind)
        .add("rdfs:label", schema.get("title"))
        .add("rdfs:comment", schema.get("description"));
  }

  private static JsonObjectBuilder attributes(LibraryType type) {
    JsonArrayBuilder attributes = Documents.array();
    type.fields()
        .forEach(
            (name, field) ->
                attributes.add(
                    Documents.object()
                        .add("key", name)
                        .add("label", field.get("title"))
                        .add("comment", field.get("description"))));
    return Documents.object().add("type", type.name()).add("attributes", attributes);
  }
}
