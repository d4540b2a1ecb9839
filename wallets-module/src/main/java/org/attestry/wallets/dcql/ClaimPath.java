package org.attestry.wallets.dcql;

import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.formats.format.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Points at claims.
 *
 * @param steps each a member's name, a list's index, or null for all of a list's items
 */
public record ClaimPath(List<JsonValue> steps) {
  private static final int MAX_STEPS = 16;

  public static ClaimPath of(String... names) {
    return new ClaimPath(Documents.array(List.of(names)));
  }

  /** From a list of steps, as a request has it. */
  public static ClaimPath read(JsonValue given) {
    List<JsonValue> steps = Documents.findItems(given);
    if (steps.isEmpty()
        || steps.size() > MAX_STEPS
        || !(steps.get(0) instanceof JsonString)
        || !steps.stream().allMatch(ClaimPath::isStep)) {
      throw Failure.invalid(
          "expected a list of up to "
              + MAX_STEPS
              + " names, indexes and nulls that starts with a name");
    }
    return new ClaimPath(steps);
  }

  /** A value that a path has led to, with the names and indexes of its place. */
  public record Found(List<JsonValue> place, JsonValue value) {}

  /** It finds nothing in the gap that a withheld item has left. */
  public List<Found> in(JsonValue root) {
    List<Found> found = List.of(new Found(List.of(), root));
    for (JsonValue step : steps) {
      found = found.stream().flatMap(parent -> below(parent, step)).toList();
    }
    return found;
  }

  private static Stream<Found> below(Found parent, JsonValue step) {
    if (step instanceof JsonString name) {
      return Documents.find(parent.value, name.getString())
          .map(value -> child(parent, step, value))
          .stream();
    }
    List<JsonValue> items = Documents.findItems(parent.value);
    return IntStream.range(0, items.size())
        .filter(index -> !(step instanceof JsonNumber wanted) || wanted.intValue() == index)
        .filter(index -> !Proven.GAP.equals(items.get(index)))
        .mapToObj(
            index -> child(parent, Documents.number(BigDecimal.valueOf(index)), items.get(index)));
  }

  private static Found child(Found parent, JsonValue step, JsonValue value) {
    return new Found(Stream.concat(parent.place.stream(), Stream.of(step)).toList(), value);
  }

  private static boolean isStep(JsonValue step) {
    return step instanceof JsonString
        || JsonValue.NULL.equals(step)
        || step.toString().matches("\\d{1,9}");
  }
}
