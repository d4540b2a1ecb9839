package org.attestry.formats.sdjwt;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;

/** Puts disclosures in place of their digests, as section 7.1 of RFC 9901 says. */
final class Disclosures {
  static final int MAX = 10_000;
  static final String MEMBERS = "_sd";
  static final String ITEM = "...";
  static final Set<String> MARKERS = Set.of(MEMBERS, ITEM);

  /** An object and its digests are two levels, and reserved names lie one further down. */
  private static final int MAX_DEPTH = StrictJson.MAX_DEPTH + 2;

  private final Map<String, String> unused = new HashMap<>();
  private final Set<String> seen = new HashSet<>();

  private final Optional<JsonValue> withheldItem;

  private Disclosures(Optional<JsonValue> withheldItem) {
    this.withheldItem = withheldItem;
  }

  static JsonObject reveal(JsonObject payload, List<String> disclosures, Sha sha) {
    return new Disclosures(Optional.empty()).into(payload, disclosures, sha);
  }

  /** Leaves a gap for each list item that is withheld, so that the others keep their index. */
  static JsonObject revealInPlace(JsonObject payload, List<String> disclosures, Sha sha) {
    return new Disclosures(Optional.of(Proven.GAP)).into(payload, disclosures, sha);
  }

  private JsonObject into(JsonObject payload, List<String> disclosures, Sha sha) {
    if (disclosures.size() > MAX) {
      throw Failure.invalid("it has more than the limit of " + MAX + " disclosures");
    }
    for (String disclosure : disclosures) {
      if (unused.put(Encodings.base64Url(sha.of(disclosure)), disclosure) != null) {
        throw Failure.invalid("a disclosure is given twice");
      }
    }
    JsonObject revealed = object(Members.without(payload, "_sd_alg"), 0);
    if (!unused.isEmpty()) {
      throw Failure.invalid("a disclosure is not one that the issuer signed");
    }
    return revealed;
  }

  private JsonValue value(JsonValue value, int depth) {
    if (depth > MAX_DEPTH) {
      throw Failure.invalid("its disclosures are nested deeper than the limit of " + MAX_DEPTH);
    }
    if (value instanceof JsonArray items) {
      JsonArrayBuilder revealed = Documents.array();
      for (JsonValue item : items) {
        Optional<JsonValue> shown =
            item instanceof JsonObject marker && marker.size() == 1 && marker.containsKey(ITEM)
                ? take(requireNonNull(marker.get(ITEM)), 2).map(disclosure -> disclosure.get(1))
                : Optional.of(item);
        shown.or(() -> withheldItem).ifPresent(content -> revealed.add(value(content, depth + 1)));
      }
      return revealed.build();
    }
    return value instanceof JsonObject members ? object(members, depth) : value;
  }

  private JsonObject object(JsonObject members, int depth) {
    if (members.containsKey(MEMBERS) && !(members.get(MEMBERS) instanceof JsonArray)) {
      throw Failure.invalid("expected _sd to be a list of digests");
    }
    Map<String, JsonValue> all = new LinkedHashMap<>(members);
    all.remove(MEMBERS);
    for (JsonValue digest : Documents.findItems(members, MEMBERS)) {
      take(digest, 3)
          .ifPresent(
              disclosure -> {
                if (!(disclosure.get(1) instanceof JsonString name)
                    || MARKERS.contains(name.getString())
                    || all.put(name.getString(), disclosure.get(2)) != null) {
                  throw Failure.invalid(
                      "a disclosure cannot have the name " + Documents.describe(disclosure.get(1)));
                }
              });
    }
    JsonObjectBuilder revealed = Documents.object();
    all.forEach((name, member) -> revealed.add(name, value(member, depth + 1)));
    return revealed.build();
  }

  private Optional<JsonArray> take(JsonValue digest, int length) {
    if (!(digest instanceof JsonString text) || !seen.add(text.getString())) {
      throw Failure.invalid("a digest is repeated, or is no string");
    }
    String disclosure = unused.remove(text.getString());
    if (disclosure == null) {
      return Optional.empty();
    }
    if (StrictJson.read(Encodings.fromBase64Url(disclosure)) instanceof JsonArray content
        && content.size() == length
        && content.get(0) instanceof JsonString) {
      return Optional.of(content);
    }
    throw Failure.invalid("expected a disclosure to be a list of " + length + ", a salt first");
  }
}
