package org.attestry.requests.resolve;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/**
 * A fact that answers a request, cut down to what was asked for.
 *
 * @param locked whether the holder may not withhold it
 * @param parts empty for a leaf
 */
public record Match(String key, Fact fact, boolean locked, List<Match> parts) {

  /**
   * A single value in an answer.
   *
   * @param path its keys, such as {@code address.city}
   */
  public record Leaf(String path, Fact fact, boolean locked) {
    /** Stands for this very value in this very place, which is what a holder consents to. */
    public String name() {
      return path + "/" + fact.credential().orElseThrow().value();
    }
  }

  public Stream<Leaf> leaves() {
    return leaves("");
  }

  /** In the answer's shape, with something said of each leaf. */
  public JsonValue shape(Function<Fact, JsonValue> ofLeaf) {
    if (parts.isEmpty()) {
      return ofLeaf.apply(fact);
    }
    JsonObjectBuilder object = Documents.object();
    parts.forEach(part -> object.add(part.key, part.shape(ofLeaf)));
    return object.build();
  }

  /** The fact as it was issued, without the children that are not in the answer. */
  public Fact asIssued() {
    return fact.with(parts.stream().map(Match::asIssued).toList());
  }

  Optional<Match> keep(String prefix, Predicate<Leaf> shared) {
    if (parts.isEmpty()) {
      return Optional.of(this).filter(match -> leaves(prefix).allMatch(shared));
    }
    List<Match> kept =
        parts.stream().flatMap(part -> part.keep(prefix + key + ".", shared).stream()).toList();
    return kept.isEmpty() ? Optional.empty() : Optional.of(new Match(key, fact, locked, kept));
  }

  private Stream<Leaf> leaves(String prefix) {
    return parts.isEmpty()
        ? Stream.of(new Leaf(prefix + key, fact, locked))
        : parts.stream().flatMap(part -> part.leaves(prefix + key + "."));
  }
}
