package org.attestry.types.schema;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Refuses schemas that apply themselves to one value without end, or through too many steps. */
final class CircleCheck {
  private static final int MAX_STEPS = 40;
  private static final int VISITING = -1;

  /** For each schema, the longest chain of others that it applies to the same value. */
  private final Map<Subschema, Integer> chains = new HashMap<>();

  void run(SchemaGraph graph) {
    graph.all().forEach(schema -> chain(schema, 0));
  }

  private int chain(Subschema schema, int stepsSoFar) {
    Integer known = chains.putIfAbsent(schema, VISITING);
    if (known != null) {
      return known;
    }
    int longest = 0;
    for (Subschema next : appliedToSameValue(schema)) {
      int chain = stepsSoFar > MAX_STEPS ? MAX_STEPS : chain(next, stepsSoFar + 1);
      if (chain == VISITING) {
        throw schema.invalid(
            "$ref", "leads back to itself without moving on to a member or an item");
      }
      longest = Math.max(longest, chain + 1);
    }
    if (longest > MAX_STEPS) {
      throw schema.invalid("$ref", "is part of a chain longer than the limit of 40 schemas");
    }
    chains.put(schema, longest);
    return longest;
  }

  private static List<Subschema> appliedToSameValue(Subschema schema) {
    return Stream.concat(
            schema.referenced().stream(),
            schema.edges().stream()
                .filter(edge -> edge.keyword().reach() == Applicator.Reach.SAME_VALUE)
                .map(Subschema.Edge::schema))
        .toList();
  }
}
