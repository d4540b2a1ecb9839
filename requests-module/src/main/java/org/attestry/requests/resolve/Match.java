package org.attestry.requests.resolve;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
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
 * @param value as the answer gives it
 */
public record Match(String key, Fact fact, boolean locked, List<Match> parts, JsonValue value) {
  public Match(String key, Fact fact, boolean locked, List<Match> parts) {
    this(key, fact, locked, parts, parts.isEmpty() ? fact.value() : byKey(parts, Match::value));
  }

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
    return gather("", new ArrayList<>()).stream();
  }

  /** In the answer's shape, with something said of each leaf. */
  public JsonValue shape(Function<Match, JsonValue> ofLeaf) {
    return parts.isEmpty() ? ofLeaf.apply(this) : byKey(parts, part -> part.shape(ofLeaf));
  }

  /** The fact as it was issued, without the children that are not in the answer. */
  public Fact asIssued() {
    return fact.with(parts.stream().map(Match::asIssued).toList());
  }

  Optional<Match> keep(String prefix, Predicate<Leaf> shared) {
    if (parts.isEmpty()) {
      return Optional.of(this).filter(match -> shared.test(new Leaf(prefix + key, fact, locked)));
    }
    List<Match> kept =
        parts.stream().flatMap(part -> part.keep(prefix + key + ".", shared).stream()).toList();
    return kept.isEmpty() ? Optional.empty() : Optional.of(new Match(key, fact, locked, kept));
  }

  private List<Leaf> gather(String prefix, List<Leaf> leaves) {
    if (parts.isEmpty()) {
      leaves.add(new Leaf(prefix + key, fact, locked));
    }
    for (Match part : parts) {
      part.gather(prefix + key + ".", leaves);
    }
    return leaves;
  }

  private static JsonObject byKey(List<Match> parts, Function<Match, JsonValue> value) {
    JsonObjectBuilder object = Documents.object();
    for (Match part : parts) {
      object.add(part.key, value.apply(part));
    }
    return object.build();
  }
}
