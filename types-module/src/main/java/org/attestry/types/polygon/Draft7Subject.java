package org.attestry.types.polygon;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.Shape;
import org.attestry.types.schema.Subschema;

/**
 * Writes a subject's schema, of any draft, in draft 7 with its references inlined. The subject gets
 * room for {@code id} and {@code type}, which iden3's issuers add.
 */
final class Draft7Subject {
  private static final int MAX_SCHEMAS = 10_000;
  private static final int MAX_NESTING = 100;
  private static final Set<String> ANNOTATIONS =
      Set.of("title", "description", "default", "examples");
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
          "multipleOf",
          "minItems",
          "maxItems",
          "uniqueItems",
          "required",
          "minProperties",
          "maxProperties");
  private static final List<String> NOT_IN_DRAFT_7 =
      List.of("unevaluatedItems", "minContains", "maxContains", "$dynamicRef", "$recursiveRef");

  private int written;
  private int nesting;

  private Draft7Subject() {}

  static JsonObject of(SchemaGraph graph) {
    List<Subschema> root = List.of(graph.root());
    List<Subschema> certain = Shape.certain(root).member(Envelope.SUBJECT);
    var writer = new Draft7Subject();
    List<JsonValue> parts =
        (certain.isEmpty() ? Shape.of(root).member(Envelope.SUBJECT) : certain)
            .stream().map(part -> writer.write(part, List.of())).toList();
    JsonObject subject =
        parts.size() == 1 && parts.get(0) instanceof JsonObject only
            ? only
            : Documents.object()
                .add(certain.isEmpty() ? "anyOf" : "allOf", Documents.array(parts))
                .build();
    return Documents.object(withRoom(subject)).add("type", "object").build();
  }

  private JsonValue write(Subschema schema, List<String> path) {
    if (++written > MAX_SCHEMAS || ++nesting > MAX_NESTING) {
      throw refusal(path, "its references repeat too often");
    }
    JsonValue result = schema.json() instanceof JsonObject ? object(schema, path) : schema.json();
    nesting--;
    return result;
  }

  private JsonValue object(Subschema schema, List<String> path) {
    JsonObject keywords = schema.keywords();
    if (!schema.origin().draft().isLegacy()) {
      NOT_IN_DRAFT_7.stream()
          .filter(keywords::containsKey)
          .findFirst()
          .ifPresent(
              keyword -> {
                throw refusal(path, "draft 7 has no " + keyword);
              });
    }
    Map<String, JsonValue> out = plainKeywords(keywords);
    schema.edges().stream()
        .filter(edge -> edge.keyword().reach() != Applicator.Reach.NOTHING)
        .forEach(edge -> attach(out, schema, edge, path));
    for (Subschema target : schema.referenced()) {
      JsonValue inlined = write(target, path);
      if (ANNOTATIONS.containsAll(out.keySet()) && inlined instanceof JsonObject whole) {
        whole.forEach(out::putIfAbsent);
      } else {
        append(out, "allOf", inlined);
      }
    }
    JsonObjectBuilder json = Documents.object();
    out.forEach(json::add);
    return path.isEmpty() && out.containsKey("additionalProperties")
        ? withRoom(json.build())
        : json.build();
  }

  private static Map<String, JsonValue> plainKeywords(JsonObject keywords) {
    Map<String, JsonValue> out = new LinkedHashMap<>(keywords);
    out.keySet().removeIf(name -> !ASSERTIONS.contains(name) && !ANNOTATIONS.contains(name));
    Map.of("exclusiveMinimum", "minimum", "exclusiveMaximum", "maximum")
        .forEach(
            (exclusive, bound) -> {
              // In draft 4 it is a flag on the bound.
              JsonValue limit =
                  JsonValue.TRUE.equals(keywords.get(exclusive))
                      ? out.remove(bound)
                      : keywords.get(exclusive);
              if (limit instanceof JsonNumber) {
                out.put(exclusive, limit);
              }
            });
    for (String keyword : List.of("dependencies", "dependentRequired")) {
      Documents.findObject(keywords, keyword)
          .orElse(JsonValue.EMPTY_JSON_OBJECT)
          .entrySet()
          .stream()
          .filter(dependency -> dependency.getValue() instanceof JsonArray)
          .forEach(
              dependency -> put(out, "dependencies", dependency.getKey(), dependency.getValue()));
    }
    return out;
  }

  private void attach(
      Map<String, JsonValue> out, Subschema schema, Subschema.Edge edge, List<String> path) {
    Applicator keyword = edge.keyword();
    String step = keyword == Applicator.PROPERTIES ? edge.key() : keyword.keyword();
    JsonValue child =
        write(
            edge.schema(),
            keyword.reach() == Applicator.Reach.CHILD
                    && (keyword == Applicator.PROPERTIES || path.isEmpty())
                ? Stream.concat(path.stream(), Stream.of(step)).toList()
                : path);
    switch (keyword) {
      case PREFIX_ITEMS -> append(out, "items", child);
      case DEPENDENT_SCHEMAS ->
          append(
              out,
              "allOf",
              Documents.object()
                  .add("dependencies", Documents.object().add(edge.key(), child))
                  .build());
      case UNEVALUATED_PROPERTIES -> closeOverParts(out, schema, child, path);
      default -> {
        if (keyword.holds() == Applicator.Holds.NAMED_SCHEMAS) {
          put(out, keyword.keyword(), edge.key(), child);
        } else if (!edge.key().isEmpty()) {
          append(out, keyword.keyword(), child);
        } else {
          boolean afterPrefix =
              keyword == Applicator.ITEMS
                  && schema.under(Applicator.PREFIX_ITEMS).findAny().isPresent();
          out.put(afterPrefix ? "additionalItems" : keyword.keyword(), child);
        }
      }
    }
  }

  /** Where every part always applies, the unevaluated members are those that no part declares. */
  private static void closeOverParts(
      Map<String, JsonValue> out, Subschema schema, JsonValue rule, List<String> path) {
    Shape shape = Shape.of(List.of(schema));
    boolean plain =
        shape.equals(Shape.certain(List.of(schema)))
            && shape.parts().stream()
                .flatMap(part -> part.edges().stream())
                .map(Subschema.Edge::keyword)
                .noneMatch(
                    EnumSet.of(
                            Applicator.PATTERN_PROPERTIES,
                            Applicator.ADDITIONAL_PROPERTIES,
                            Applicator.DEPENDENT_SCHEMAS,
                            Applicator.IF)
                        ::contains);
    if (!plain) {
      throw refusal(
          path,
          "draft 7 has no unevaluatedProperties, and here it depends on a choice or a pattern");
    }
    shape.members().keySet().stream()
        .filter(name -> Documents.find(schema.keywords(), "properties", name).isEmpty())
        .forEach(name -> put(out, "properties", name, JsonValue.TRUE));
    out.put("additionalProperties", rule);
  }

  private static JsonObject withRoom(JsonObject subject) {
    JsonObjectBuilder properties =
        Documents.object(
                Documents.findObject(subject, "properties").orElse(JsonValue.EMPTY_JSON_OBJECT))
            .add(
                "id",
                Documents.object()
                    .add("title", "Credential subject ID")
                    .add("type", "string")
                    .add("format", "uri"))
            .add("type", Documents.object().add("type", "string"));
    return Documents.object(subject).add("properties", properties).build();
  }

  private static void put(
      Map<String, JsonValue> out, String keyword, String name, JsonValue value) {
    out.put(
        keyword,
        Documents.object(out.getOrDefault(keyword, JsonValue.EMPTY_JSON_OBJECT).asJsonObject())
            .add(name, value)
            .build());
  }

  private static void append(Map<String, JsonValue> out, String keyword, JsonValue value) {
    List<JsonValue> items =
        new ArrayList<>(out.getOrDefault(keyword, JsonValue.EMPTY_JSON_ARRAY).asJsonArray());
    items.add(value);
    out.put(keyword, Documents.array(items));
  }

  private static Failure refusal(List<String> path, String reason) {
    return Failure.invalid(List.of(Terms.inexpressible(path, reason)));
  }
}
