package org.attestry.types.polygon;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.json.Words;
import org.attestry.types.definition.FieldList;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Shape;
import org.attestry.types.schema.Subschema;

/** Finds a term for every field of a subject, or says which fields can have none. */
final class Terms {
  private static final int MAX_TERMS = 2000;

  /**
   * JSON-LD gives these signs a meaning, and iden3 reads a dot as a step and digits as an index.
   */
  private static final Pattern UNUSABLE_NAME =
      Pattern.compile("^@|[:/.\\p{Cc}]|^\\d*$|^(vocab|xsd)$");

  private final List<Problem> problems = new ArrayList<>();
  private final Deque<Set<Subschema>> entered = new ArrayDeque<>();
  private int count;

  private Terms() {}

  /** Throws {@link Failure} naming each field that cannot be expressed. */
  static List<Term> of(Shape subject, Set<String> except) {
    var terms = new Terms();
    List<Term> found = terms.members(subject, List.of(), except);
    Failure.refuseAny(terms.problems);
    return found;
  }

  static Problem inexpressible(List<String> path, String reason) {
    Place place = Place.ROOT.member(Envelope.SUBJECT);
    for (String name : path) {
      place = place.member(name);
    }
    return place.problem("cannot be expressed for Polygon ID: " + reason);
  }

  private List<Term> members(Shape object, List<String> path, Set<String> except) {
    List<Term> terms = new ArrayList<>();
    object
        .members()
        .forEach(
            (name, declarations) -> {
              if (++count > MAX_TERMS) {
                throw Failure.invalid(
                    "Polygon ID documents are limited to " + MAX_TERMS + " fields");
              }
              List<String> inner = Stream.concat(path.stream(), Stream.of(name)).toList();
              boolean forbidden =
                  declarations.stream().allMatch(it -> JsonValue.FALSE.equals(it.json()));
              if (!except.contains(name) && !forbidden) {
                term(Shape.of(declarations), inner).ifPresent(terms::add);
              }
            });
    return terms;
  }

  private Optional<Term> term(Shape field, List<String> path) {
    if (UNUSABLE_NAME.matcher(path.get(path.size() - 1)).find()) {
      return refuse(
          path,
          "a name cannot be a number, vocab or xsd, start with @, or hold a dot, a colon or a slash");
    }
    if (path.size() > 1 && Set.of("id", "type").contains(path.get(path.size() - 1))) {
      return refuse(path, "JSON-LD gives id and type a meaning of its own");
    }
    String description =
        Stream.of("description", "title")
            .flatMap(keyword -> field.strings(keyword).stream())
            .findFirst()
            .orElse("");
    Shape value = kinds(field).equals(Set.of("array")) ? Shape.of(field.items()) : field;
    Set<String> kinds = kinds(value);
    if (kinds.equals(Set.of("object"))) {
      return nested(value, path, description);
    }
    return datatype(kinds, value)
        .map(datatype -> new Term(path, description, Optional.of(datatype), List.of()))
        .or(
            () ->
                refuse(
                    path,
                    kinds.contains("array")
                        ? "JSON-LD has no lists of lists, nor a choice between a list and a value"
                        : "it needs exactly one type, and has "
                            + (kinds.isEmpty() ? "none" : String.join(" or ", kinds))));
  }

  private Optional<Term> nested(Shape object, List<String> path, String description) {
    Set<Subschema> parts = Set.copyOf(object.parts());
    if (entered.contains(parts) || path.size() > StrictJson.MAX_DEPTH) {
      return refuse(path, "it contains itself");
    }
    if (object.members().isEmpty()) {
      return refuse(path, "every field needs a term, and this object declares no fields");
    }
    entered.push(parts);
    List<Term> members = members(object, path, Set.of());
    entered.pop();
    return Optional.of(new Term(path, description, Optional.empty(), members));
  }

  private static Optional<String> datatype(Set<String> kinds, Shape value) {
    Set<String> formats = value.strings("format");
    return Optional.ofNullable(
        switch (String.join(" ", kinds)) {
          case "string" ->
              formats.contains("date") || formats.contains("date-time") ? "dateTime" : "string";
          case "boolean" -> "boolean";
          case "integer" -> "integer";
          case "number", "integer number" -> "double";
          // A field list's uintN, which is a decimal string when it is large.
          case "integer string" ->
              value.strings("pattern").stream().anyMatch(FieldList::isDecimalPattern)
                  ? "integer"
                  : null;
          default -> null;
        });
  }

  /** The JSON types that a value may have, in order. A null is an absent value in JSON-LD. */
  private static Set<String> kinds(Shape value) {
    Set<String> kinds = new TreeSet<>(value.strings("type"));
    if (kinds.isEmpty()) {
      value.parts().stream()
          .flatMap(
              part ->
                  Stream.concat(
                      Documents.findItems(part.keywords(), "enum").stream(),
                      Documents.find(part.keywords(), "const").stream()))
          .map(Terms::kindOf)
          .forEach(kinds::add);
    }
    if (kinds.isEmpty() && !value.members().isEmpty()) {
      kinds.add("object");
    }
    kinds.remove("null");
    return kinds;
  }

  private static String kindOf(JsonValue value) {
    return switch (value.getValueType()) {
      case TRUE, FALSE -> "boolean";
      case NUMBER -> ((JsonNumber) value).isIntegral() ? "integer" : "number";
      default -> Words.of(value.getValueType());
    };
  }

  private Optional<Term> refuse(List<String> path, String reason) {
    problems.add(inexpressible(path, reason));
    return Optional.empty();
  }
}
