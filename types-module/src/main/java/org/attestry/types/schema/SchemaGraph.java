package org.attestry.types.schema;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;

/**
 * A schema with every reference resolved. None of its references goes round in a circle without
 * moving on to a child of the value, so validating with it ends.
 *
 * @param url where the schema came from, or {@link #NOWHERE}
 * @param fetched the other documents that it refers to, by URL
 */
public record SchemaGraph(
    String url, Subschema root, List<Subschema> all, Map<String, JsonValue> fetched) {
  /** The base of a schema that has no URL. Nothing is ever fetched from below it. */
  public static final String NOWHERE = "https://attestry.invalid/";

  /**
   * Links a schema.
   *
   * @param url where the document came from, or {@link #NOWHERE}
   * @throws Failure naming the reference that cannot be followed
   */
  public static SchemaGraph link(JsonValue document, String url, Draft draft, SchemaSource source) {
    SchemaGraph graph = new Linker(source).link(document, url, draft);
    new CircleCheck().run(graph);
    return graph;
  }
}
