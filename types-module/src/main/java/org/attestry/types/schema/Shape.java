package org.attestry.types.schema;

import jakarta.json.JsonValue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/** All that a schema says about one value, gathered across references and combinators. */
public record Shape(List<Subschema> parts) {
  private static final Set<Applicator> ALTERNATIVES =
      EnumSet.of(
          Applicator.ALL_OF,
          Applicator.ANY_OF,
          Applicator.ONE_OF,
          Applicator.THEN,
          Applicator.ELSE);

  /** The schemas that may apply where these do, the alternatives of a choice included. */
  public static Shape of(List<Subschema> schemas) {
    return gather(schemas, ALTERNATIVES);
  }

  /** The schemas that always apply where these do. */
  public static Shape certain(List<Subschema> schemas) {
    return gather(schemas, EnumSet.of(Applicator.ALL_OF));
  }

  private static Shape gather(List<Subschema> schemas, Set<Applicator> through) {
    Set<Subschema> parts = new LinkedHashSet<>();
    Deque<Subschema> waiting = new ArrayDeque<>(schemas);
    while (!waiting.isEmpty()) {
      Subschema next = waiting.remove();
      if (parts.add(next)) {
        waiting.addAll(next.referenced());
        through.stream().flatMap(next::under).map(Subschema.Edge::schema).forEach(waiting::add);
      }
    }
    return new Shape(List.copyOf(parts));
  }

  /** The declared members, in order, each with the schemas that declare it. */
  public Map<String, List<Subschema>> members() {
    return parts.stream()
        .flatMap(part -> part.under(Applicator.PROPERTIES))
        .collect(
            Collectors.groupingBy(
                Subschema.Edge::key,
                LinkedHashMap::new,
                Collectors.mapping(Subschema.Edge::schema, Collectors.toList())));
  }

  public List<Subschema> member(String name) {
    return members().getOrDefault(name, List.of());
  }

  public List<Subschema> items() {
    return parts.stream()
        .flatMap(
            part ->
                Stream.concat(part.under(Applicator.ITEMS), part.under(Applicator.PREFIX_ITEMS)))
        .map(Subschema.Edge::schema)
        .toList();
  }

  /** The strings that a keyword such as {@code type} or {@code required} lists, in any part. */
  public Set<String> strings(String keyword) {
    return parts.stream()
        .flatMap(part -> Documents.findOneOrMany(part.keywords(), keyword).stream())
        .flatMap(value -> Documents.findText(value).stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The parts that refuse members which they do not declare. */
  public List<Subschema> closedParts() {
    return parts.stream()
        .filter(
            part ->
                Stream.concat(
                        part.under(Applicator.ADDITIONAL_PROPERTIES),
                        part.under(Applicator.UNEVALUATED_PROPERTIES))
                    .anyMatch(edge -> JsonValue.FALSE.equals(edge.schema().json())))
        .toList();
  }
}
