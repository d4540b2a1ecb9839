package org.attestry.types.validation;

import jakarta.json.Json;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.pattern.Budget;

/**
 * Turns violations into the problems that a person should read. Of a choice that no branch
 * satisfies, it reports the branch that the value was evidently meant for, if there is one.
 */
final class Explanation {

  private static final int HINTS = 3;
  private static final int HINT_LENGTH = 200;

  private final JsonValue value;
  private final Predicate<String> counts;

  Explanation(JsonValue value, Predicate<String> counts) {
    this.counts = counts;
    this.value = value;
  }

  List<Problem> of(List<Violation> violations) {
    return explain(violations, 0);
  }

  private List<Problem> explain(List<Violation> violations, int level) {
    List<Problem> problems = new ArrayList<>();
    Map<List<Object>, List<Violation>> choices = new LinkedHashMap<>();
    for (Violation violation : violations) {
      Budget.step();
      if (violation.choices().size() == level) {
        Wording.of(violation, valueAt(violation.path())).stream()
            .filter(problem -> counts.test(problem.path()))
            .forEach(problems::add);
      } else {
        Violation.Choice choice = violation.choices().get(level);
        choices
            .computeIfAbsent(List.of(choice.path(), choice.keyword()), key -> new ArrayList<>())
            .add(violation);
      }
    }
    choices.values().forEach(within -> problems.addAll(explainChoice(within, level)));
    return problems.stream()
        .distinct()
        .sorted(Comparator.comparing(Problem::path).thenComparing(Problem::message))
        .toList();
  }

  private List<Problem> explainChoice(List<Violation> violations, int level) {
    String path = violations.get(0).choices().get(level).path();
    List<List<Problem>> plausible =
        violations.stream()
            .collect(Collectors.groupingBy(violation -> violation.choices().get(level).branch()))
            .values()
            .stream()
            .filter(branch -> !isOfAnotherType(branch, path, level + 1))
            .map(branch -> explain(branch, level + 1))
            .toList();
    if (plausible.contains(List.of())) {
      return List.of();
    }
    if (plausible.size() == 1) {
      return plausible.get(0);
    }
    if (plausible.isEmpty()) {
      List<JsonValue> types =
          violations.stream().filter(it -> isWrongType(it, path)).map(Violation::rule).toList();
      return counts.test(path)
          ? List.of(new Problem(path, Wording.wrongType(types, valueAt(path))))
          : List.of();
    }
    String hints =
        plausible.stream()
            .flatMap(problems -> problems.stream().limit(1))
            .map(
                first ->
                    new Problem(first.path().substring(path.length()), first.message()).toString())
            .map(hint -> Documents.shorten(hint, HINT_LENGTH))
            .distinct()
            .sorted()
            .limit(HINTS)
            .collect(Collectors.joining("; or "));
    return List.of(new Problem(path, "fits none of the allowed forms (" + hints + ")"));
  }

  /** Whether the branch wants another type, itself or in every branch of a choice of its own. */
  private static boolean isOfAnotherType(List<Violation> branch, String path, int level) {
    return branch.stream().anyMatch(it -> it.choices().size() == level && isWrongType(it, path))
        || branch.stream().allMatch(it -> isWrongType(it, path));
  }

  private static boolean isWrongType(Violation violation, String path) {
    return violation.keyword().equals("type") && violation.path().equals(path);
  }

  private JsonValue valueAt(String path) {
    JsonValue found = value;
    for (String step : Stream.of(path.split("/", -1)).skip(1).toList()) {
      found = Documents.child(found, Json.decodePointer(step)).orElse(JsonValue.NULL);
    }
    return found;
  }
}
