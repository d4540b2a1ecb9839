package org.attestry.types.schema;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** One schema inside a {@link SchemaGraph}. */
public final class Subschema {
  private final JsonValue json;
  private final Origin origin;
  private final List<Edge> edges = new ArrayList<>();
  private final List<Subschema> referenced = new ArrayList<>();

  /**
   * Where a schema stands.
   *
   * @param document the URL of the fetched document that holds it; empty in the type's own
   * @param base what its references are resolved against
   */
  public record Origin(String document, Place place, String base, Draft draft) {
    Origin at(Place other) {
      return new Origin(document, other, base, draft);
    }
  }

  /**
   * A schema that a keyword holds.
   *
   * @param key its name or index there; empty if it is the keyword's whole value
   */
  public record Edge(Applicator keyword, String key, Subschema schema) {}

  Subschema(JsonValue json, Origin origin) {
    this.json = json;
    this.origin = origin;
  }

  public JsonValue json() {
    return json;
  }

  public Origin origin() {
    return origin;
  }

  /** The keywords in force: none for a boolean schema, nor beside a legacy {@code $ref}. */
  public JsonObject keywords() {
    return json instanceof JsonObject keywords && !isOnlyAReference()
        ? keywords
        : JsonValue.EMPTY_JSON_OBJECT;
  }

  public boolean isOnlyAReference() {
    return origin.draft().isLegacy() && Documents.findText(json, "$ref").isPresent();
  }

  public List<Edge> edges() {
    return Collections.unmodifiableList(edges);
  }

  public Stream<Edge> under(Applicator keyword) {
    return edges.stream().filter(edge -> edge.keyword() == keyword);
  }

  /** Where its references lead. */
  public List<Subschema> referenced() {
    return Collections.unmodifiableList(referenced);
  }

  /** A refusal of the schema, at one of this schema's keywords. */
  public Failure invalid(String keyword, String message) {
    Place place = origin.place().member(keyword);
    return origin.document().isEmpty()
        ? place.invalid(message)
        : Failure.invalid("in " + origin.document() + "#" + place.pointer() + ": " + message);
  }

  void hold(Edge edge) {
    edges.add(edge);
  }

  void reference(Subschema target) {
    referenced.add(target);
  }
}
