package org.attestry.types.schema;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** Finds a schema's subschemas and identifiers, then follows its references. */
final class Linker {
  private static final int MAX_DOCUMENTS = 20;
  private static final int MAX_SUBSCHEMAS = 20_000;
  private static final List<String> REFERENCES = List.of("$ref", "$dynamicRef", "$recursiveRef");

  private final SchemaSource source;
  private final List<Subschema> all = new ArrayList<>();
  private final IdentityHashMap<JsonValue, Subschema> byJson = new IdentityHashMap<>();
  private final Map<String, Subschema> byUri = new HashMap<>();
  private final Map<String, JsonValue> fetched = new LinkedHashMap<>();

  Linker(SchemaSource source) {
    this.source = source;
  }

  SchemaGraph link(JsonValue document, String url, Draft draft) {
    Subschema root = scan(document, new Subschema.Origin("", Place.ROOT, url, draft));
    byUri.putIfAbsent(url, root);
    // Following a reference may add schemas, whose turn comes later in this same loop.
    for (int next = 0; next < all.size(); next++) {
      Subschema schema = all.get(next);
      for (String keyword : schema.origin().draft().isLegacy() ? List.of("$ref") : REFERENCES) {
        Documents.findText(schema.json(), keyword)
            .ifPresent(reference -> schema.reference(follow(schema, keyword, reference)));
      }
    }
    return new SchemaGraph(url, root, List.copyOf(all), fetched);
  }

  private Subschema scan(JsonValue json, Subschema.Origin outer) {
    if (all.size() >= MAX_SUBSCHEMAS) {
      throw Failure.invalid("the schema has more than the limit of 20000 subschemas");
    }
    var unnamed = new Subschema(json, outer);
    String idKeyword = outer.draft().idKeyword();
    Optional<Reference> id =
        Documents.findText(unnamed.keywords(), idKeyword)
            .map(text -> resolve(unnamed, idKeyword, text));
    Subschema schema =
        id.map(
                own ->
                    new Subschema.Origin(outer.document(), outer.place(), own.url(), outer.draft()))
            .map(origin -> new Subschema(json, origin))
            .orElse(unnamed);
    all.add(schema);
    byJson.put(json, schema);
    id.ifPresent(own -> byUri.putIfAbsent(own.toString(), schema));
    for (String keyword : List.of("$anchor", "$dynamicAnchor")) {
      Documents.findText(json, keyword)
          .ifPresent(name -> byUri.putIfAbsent(schema.origin().base() + "#" + name, schema));
    }
    if (json instanceof JsonObject members) {
      members.forEach(
          (name, value) ->
              Applicator.named(name, outer.draft())
                  .filter(
                      it -> !schema.isOnlyAReference() || it.reach() == Applicator.Reach.NOTHING)
                  .ifPresent(keyword -> scanUnder(schema, keyword, value)));
    }
    return schema;
  }

  private void scanUnder(Subschema parent, Applicator keyword, JsonValue value) {
    Place place = parent.origin().place().member(keyword.keyword());
    if (keyword.holds() == Applicator.Holds.NAMED_SCHEMAS) {
      Documents.findObject(value)
          .orElse(JsonValue.EMPTY_JSON_OBJECT)
          .forEach((name, child) -> hold(parent, keyword, name, child, place.member(name)));
    } else if (value instanceof JsonArray children) {
      for (int index = 0; index < children.size(); index++) {
        hold(parent, keyword, String.valueOf(index), children.get(index), place.item(index));
      }
    } else {
      hold(parent, keyword, "", value, place);
    }
  }

  private void hold(Subschema parent, Applicator keyword, String key, JsonValue json, Place place) {
    if (isSchema(json)) {
      parent.hold(new Subschema.Edge(keyword, key, scan(json, parent.origin().at(place))));
    }
  }

  private Subschema follow(Subschema from, String keyword, String text) {
    Reference reference = resolve(from, keyword, text);
    if (!byUri.containsKey(reference.url())) {
      fetch(from, keyword, reference.url());
    }
    Subschema resource = requireNonNull(byUri.get(reference.url()));
    Optional<Subschema> target =
        reference.isPointer()
            ? point(resource, reference.steps())
            : Optional.ofNullable(
                byUri.get(
                    new Reference(resource.origin().base(), reference.fragment()).toString()));
    return target.orElseThrow(
        () -> from.invalid(keyword, Documents.quote(text) + " leads to no schema"));
  }

  private Optional<Subschema> point(Subschema resource, List<String> steps) {
    Subschema nearest = resource;
    JsonValue json = resource.json();
    Place place = resource.origin().place();
    for (String step : steps) {
      json = Documents.child(json, step).orElse(JsonValue.NULL);
      place = place.member(step);
      nearest = json instanceof JsonObject ? byJson.getOrDefault(json, nearest) : nearest;
    }
    if (!isSchema(json)) {
      return Optional.empty();
    }
    Subschema known = byJson.get(json);
    return Optional.of(known != null ? known : scan(json, nearest.origin().at(place)));
  }

  private void fetch(Subschema from, String keyword, String url) {
    if (url.startsWith(SchemaGraph.NOWHERE)) {
      throw from.invalid(keyword, "is relative, and the schema has no $id to resolve it against");
    }
    if (fetched.size() >= MAX_DOCUMENTS) {
      throw from.invalid(
          keyword, "is past the limit of " + MAX_DOCUMENTS + " referenced documents");
    }
    JsonValue document;
    try {
      document = MetaSchemas.document(url).orElseGet(() -> source.load(url));
    } catch (Failure failure) {
      throw from.invalid(keyword, "cannot use " + url + ": " + failure.getMessage());
    }
    fetched.put(url, document);
    Draft draft = Draft.declaredBy(document).orElse(from.origin().draft());
    byUri.put(url, scan(document, new Subschema.Origin(url, Place.ROOT, url, draft)));
  }

  private static Reference resolve(Subschema from, String keyword, String text) {
    return Reference.resolve(from.origin().base(), text)
        .orElseThrow(() -> from.invalid(keyword, Documents.quote(text) + " is not a URI"));
  }

  private static boolean isSchema(JsonValue json) {
    return json instanceof JsonObject
        || JsonValue.TRUE.equals(json)
        || JsonValue.FALSE.equals(json);
  }
}
