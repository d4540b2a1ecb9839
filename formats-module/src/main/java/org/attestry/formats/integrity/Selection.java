package org.attestry.formats.integrity;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The part of a document that JSON Pointers select, with the id and type of each node above. */
final class Selection {
  private static final int MAX_POINTERS = 1_000;
  private static final List<String> KEPT = List.of("@context", "id", "@id", "type", "@type");

  private final Map<String, Selection> parts = new HashMap<>();
  private boolean whole;

  private Selection() {}

  static Selection of(JsonObject document, List<String> pointers) {
    if (pointers.size() > MAX_POINTERS) {
      throw Failure.invalid("there are more than the limit of " + MAX_POINTERS + " pointers");
    }
    var root = new Selection();
    for (String pointer : pointers) {
      Selection selection = root;
      JsonValue value = document;
      String[] steps = pointer.split("/", -1);
      for (int index = 0; index < steps.length; index++) {
        String step = Json.decodePointer(steps[index]);
        Optional<JsonValue> next =
            index == 0
                ? Optional.of(value).filter(unused -> step.isEmpty())
                : Documents.child(value, step);
        String key =
            value instanceof JsonArray && next.isPresent() ? "" + Integer.parseInt(step) : step;
        value =
            next.orElseThrow(
                () ->
                    Failure.invalid(
                        "the pointer "
                            + Documents.quote(pointer)
                            + " leads to nothing in the credential"));
        selection =
            index == 0 ? root : selection.parts.computeIfAbsent(key, unused -> new Selection());
      }
      selection.whole = true;
    }
    return root;
  }

  /** With null, which RDF leaves out, for each item that is not selected: all keep their places. */
  JsonObject inPlace(JsonObject document) {
    return pick(document, true).asJsonObject();
  }

  JsonObject closedUp(JsonObject document) {
    return pick(document, false).asJsonObject();
  }

  private JsonValue pick(JsonValue value, boolean inPlace) {
    if (whole) {
      return value;
    }
    if (value instanceof JsonArray items) {
      JsonArrayBuilder picked = Documents.array();
      for (int index = 0; index < items.size(); index++) {
        Selection part = parts.get(Integer.toString(index));
        if (part != null) {
          picked.add(part.pick(items.get(index), inPlace));
        } else if (inPlace) {
          picked.addNull();
        }
      }
      return picked.build();
    }
    JsonObjectBuilder picked = Documents.object();
    value
        .asJsonObject()
        .forEach(
            (name, member) -> {
              Selection part = parts.get(name);
              if (KEPT.contains(name)) {
                picked.add(name, member);
              } else if (part != null) {
                picked.add(name, part.pick(member, inPlace));
              }
            });
    return picked.build();
  }
}
