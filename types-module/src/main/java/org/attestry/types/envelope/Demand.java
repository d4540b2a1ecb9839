package org.attestry.types.envelope;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.Shape;
import org.attestry.types.schema.Subschema;

/** What a schema asks of one value, as far as it says so outright. */
record Demand(Shape shape) {
  private static final Pattern OPTIONAL_GROUP = Pattern.compile("\\([^()]*\\)[*?]");
  private static final Pattern ESCAPED = Pattern.compile("\\\\(\\W)");
  private static final String BADGES = "https://purl.imsglobal.org/spec/ob/v3p0/context";

  static Demand of(List<Subschema> schemas) {
    return new Demand(Shape.of(schemas));
  }

  Demand member(String name) {
    return of(shape.member(name));
  }

  /** The same, and what it asks of each item where the value is a list. */
  Demand oneOrEach() {
    return of(Stream.concat(shape.parts().stream(), shape.items().stream()).toList());
  }

  Set<String> required() {
    return shape.strings("required");
  }

  /** Whether it takes that type of value in place of an object. */
  boolean insistsOn(String type) {
    Set<String> types = shape.strings("type");
    return types.contains(type) && !types.contains("object");
  }

  /** The values that it names as the only ones allowed. */
  List<JsonValue> choices() {
    return shape.parts().stream()
        .map(Subschema::keywords)
        .flatMap(
            keywords ->
                Stream.concat(
                    Documents.find(keywords, "const").stream(),
                    Documents.findItems(keywords, "enum").stream()))
        .distinct()
        .toList();
  }

  /** The one value that it leaves open, if there is just one. */
  Optional<JsonValue> fixed() {
    List<JsonValue> all = choices();
    if (all.isEmpty() && shape.strings("type").contains("array")) {
      return Optional.of(list(List.of())).filter(items -> !items.isEmpty()).map(Documents::array);
    }
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  /** The list that it asks for, with those of the usual items that it lets stay. */
  List<JsonValue> list(List<JsonValue> usual) {
    Optional<JsonValue> whole =
        Stream.concat(choices().stream(), defaults())
            .filter(JsonArray.class::isInstance)
            .findFirst();
    if (whole.isPresent()) {
      return whole.get().asJsonArray();
    }
    Set<JsonValue> items = new LinkedHashSet<>();
    int place = 0;
    for (; !at(String.valueOf(place)).shape.parts().isEmpty(); place++) {
      Optional<JsonValue> otherwise = usual.stream().skip(place).findFirst();
      at(String.valueOf(place)).example(otherwise).or(() -> otherwise).ifPresent(items::add);
    }
    List<JsonValue> allowed = at("").choices();
    usual.stream().filter(item -> allowed.isEmpty() || allowed.contains(item)).forEach(items::add);
    edges(Applicator.CONTAINS)
        .map(edge -> of(List.of(edge.schema())))
        .filter(wanted -> Collections.disjoint(wanted.choices(), items))
        .forEach(wanted -> wanted.example(Optional.empty()).ifPresent(items::add));
    int least =
        shape.parts().stream()
            .flatMap(part -> Documents.find(part.keywords(), "minItems").stream())
            .mapToInt(count -> count instanceof JsonNumber number ? number.intValue() : 0)
            .max()
            .orElse(0);
    for (JsonValue item : allowed) {
      if (allowed.size() <= 2 || items.size() < least) {
        items.add(item);
      }
    }
    return List.copyOf(items);
  }

  /**
   * A value that it allows, the usual one if it can. Of several, the last tends to be the newest.
   */
  Optional<JsonValue> example(Optional<JsonValue> usual) {
    List<JsonValue> all = choices();
    return usual
        .filter(all::contains)
        .or(() -> all.stream().reduce((earlier, later) -> later))
        .or(() -> shape.strings("pattern").stream().flatMap(Demand::spelt).findFirst());
  }

  /** What it asks of the item at an index, or of every item if that is empty. */
  private Demand at(String index) {
    return of(
        Stream.concat(edges(Applicator.PREFIX_ITEMS), edges(Applicator.ITEMS))
            .filter(edge -> edge.key().equals(index))
            .map(Subschema.Edge::schema)
            .toList());
  }

  private Stream<Subschema.Edge> edges(Applicator keyword) {
    return shape.parts().stream().flatMap(part -> part.under(keyword));
  }

  private Stream<JsonValue> defaults() {
    return shape.parts().stream()
        .flatMap(part -> Documents.find(part.keywords(), "default").stream());
  }

  /** The text of a pattern that is one but for optional parts. */
  private static Stream<JsonValue> spelt(String pattern) {
    String bare = OPTIONAL_GROUP.matcher(pattern.replaceAll("^\\^|\\$$", "")).replaceAll("");
    if (!ESCAPED.matcher(bare).replaceAll("").matches("[\\w/:.#@ -]+")) {
      return Stream.of();
    }
    String text = ESCAPED.matcher(bare).replaceAll("$1");
    // Open Badges allows any version, but its first context clashes with that of VC 2.0.
    return Stream.of(
        Documents.string(
            text.equals(BADGES + ".json") && pattern.contains("-3")
                ? BADGES + "-3.0.3.json"
                : text));
  }
}
