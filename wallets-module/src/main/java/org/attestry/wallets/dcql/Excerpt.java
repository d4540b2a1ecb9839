package org.attestry.wallets.dcql;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Proven;
import org.attestry.kernel.json.Documents;

/** Cuts a document down to some of its values. */
final class Excerpt {
  private Excerpt() {}

  /** They keep their places, except that lists close up. */
  static JsonObject of(List<ClaimPath.Found> kept) {
    return kept.isEmpty() ? JsonValue.EMPTY_JSON_OBJECT : at(kept, 0).asJsonObject();
  }

  private static JsonValue at(List<ClaimPath.Found> kept, int depth) {
    Map<JsonValue, List<ClaimPath.Found>> byStep = new LinkedHashMap<>();
    for (ClaimPath.Found found : kept) {
      if (found.place().size() == depth) {
        return withoutGaps(found.value());
      }
      byStep.computeIfAbsent(found.place().get(depth), step -> new ArrayList<>()).add(found);
    }
    if (kept.get(0).place().get(depth) instanceof JsonNumber) {
      return Documents.array(
          byStep.entrySet().stream()
              .sorted(Comparator.comparing(item -> ((JsonNumber) item.getKey()).intValue()))
              .map(item -> at(item.getValue(), depth + 1))
              .toList());
    }
    JsonObjectBuilder members = Documents.object();
    byStep.forEach((name, below) -> members.add(Members.text(name), at(below, depth + 1)));
    return members.build();
  }

  private static JsonValue withoutGaps(JsonValue value) {
    if (value instanceof JsonObject members) {
      JsonObjectBuilder closed = Documents.object();
      members.forEach((name, member) -> closed.add(name, withoutGaps(member)));
      return closed.build();
    }
    return value instanceof JsonArray items
        ? Documents.array(
            items.stream()
                .filter(item -> !Proven.GAP.equals(item))
                .map(Excerpt::withoutGaps)
                .toList())
        : value;
  }
}
