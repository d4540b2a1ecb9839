package org.attestry.types.validation;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.Subschema;
import org.json.JSONArray;
import org.json.JSONObject;

/**
 * A linked schema written out for everit. Its references all point into its own {@code
 * definitions}, so everit resolves and fetches nothing. Each subschema's title is its number, by
 * which a failure leads back to the original.
 */
final class EveritSchema {
  private static final Set<String> ASSERTIONS =
      Set.of(
          "type",
          "enum",
          "const",
          "format",
          "pattern",
          "minLength",
          "maxLength",
          "minimum",
          "maximum",
          "exclusiveMinimum",
          "exclusiveMaximum",
          "multipleOf",
          "minItems",
          "maxItems",
          "uniqueItems",
          "required",
          "minProperties",
          "maxProperties",
          "dependencies");

  private final List<Subschema> numbered = new ArrayList<>();
  private final Map<Subschema, String> definitionNames = new HashMap<>();
  private final Deque<Subschema> undefined = new ArrayDeque<>();
  private final JSONObject json;

  EveritSchema(SchemaGraph graph) {
    var definitions = new JSONObject();
    json =
        new JSONObject()
            .put("$schema", graph.root().origin().draft().uri())
            .put("allOf", new JSONArray().put(referenceTo(graph.root())))
            .put("definitions", definitions);
    while (!undefined.isEmpty()) {
      Subschema next = undefined.remove();
      definitions.put(definitionNames.get(next), write(next));
    }
  }

  JSONObject json() {
    return json;
  }

  Subschema titled(String title) {
    return numbered.get(Integer.parseInt(title));
  }

  private Object write(Subschema schema) {
    if (!(schema.json() instanceof JsonObject)) {
      return JsonValue.TRUE.equals(schema.json());
    }
    if (schema.isOnlyAReference()) {
      return referenceTo(schema.referenced().get(0));
    }
    var written = new JSONObject().put("title", String.valueOf(numbered.size()));
    numbered.add(schema);
    schema
        .keywords()
        .forEach(
            (keyword, value) -> {
              if (ASSERTIONS.contains(keyword)) {
                written.put(keyword, EveritValues.of(value));
              }
            });
    for (Subschema.Edge edge : schema.edges()) {
      if (edge.keyword().reach() != Applicator.Reach.NOTHING) {
        attach(written, edge, write(edge.schema()));
      }
    }
    return written;
  }

  private static void attach(JSONObject parent, Subschema.Edge edge, Object child) {
    String keyword = edge.keyword().keyword();
    if (edge.keyword().holds() == Applicator.Holds.NAMED_SCHEMAS) {
      JSONObject named = parent.optJSONObject(keyword, new JSONObject());
      parent.put(keyword, named.put(EveritValues.mask(edge.key()), child));
    } else if (!edge.key().isEmpty()) {
      parent.append(keyword, child);
    } else if (edge.keyword() == Applicator.ADDITIONAL_PROPERTIES && child instanceof JSONObject) {
      // everit blames the parent for a failure here; the wrapper takes that blame instead.
      parent.put(keyword, new JSONObject().append("allOf", child));
    } else if (edge.keyword() == Applicator.PROPERTY_NAMES) {
      parent.put(keyword, new JSONObject().put("title", keyword).append("allOf", child));
    } else {
      parent.put(keyword, child);
    }
  }

  private JSONObject referenceTo(Subschema target) {
    if (definitionNames.putIfAbsent(target, "d" + definitionNames.size()) == null) {
      undefined.add(target);
    }
    return new JSONObject().put("$ref", "#/definitions/" + definitionNames.get(target));
  }
}
