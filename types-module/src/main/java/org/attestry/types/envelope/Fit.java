package org.attestry.types.envelope;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.json.Documents;

/** What a schema's demands change in the usual envelope. */
public final class Fit {
  static final Fit NONE = new Fit(Map.of());

  private final Map<String, Change> changes;

  /** Gives one member its value, or none. */
  interface Change {
    Optional<JsonValue> in(JsonObject usual, Header header);
  }

  Fit(Map<String, Change> changes) {
    this.changes = changes;
  }

  Fit with(String member, Change change) {
    Map<String, Change> more = new LinkedHashMap<>(changes);
    more.put(member, change);
    return new Fit(more);
  }

  Fit with(String member, List<? extends JsonValue> items) {
    Optional<JsonValue> fixed = Optional.of(Documents.array(items));
    return with(member, (usual, header) -> fixed);
  }

  Fit without(String member) {
    Map<String, Change> fewer = new LinkedHashMap<>(changes);
    fewer.remove(member);
    return new Fit(fewer);
  }

  Set<String> members() {
    return changes.keySet();
  }

  JsonObject applyTo(JsonObject usual, Header header) {
    JsonObjectBuilder fitted = Documents.object(usual);
    changes.forEach(
        (member, change) -> change.in(usual, header).ifPresent(value -> fitted.add(member, value)));
    return fitted.build();
  }
}
