package org.attestry.types.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.path.NodePath;
import jakarta.json.Json;
import jakarta.json.JsonValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.Draft;

/** Turns networknt's flat list of errors into {@link Violation}s. */
final class NetworkntErrors {
  private static final Set<String> ABOUT_A_MEMBER =
      Set.of("required", "additionalProperties", "unevaluatedProperties", "propertyNames");

  private NetworkntErrors() {}

  static List<Violation> translate(List<Error> errors) {
    // Where several branches of a oneOf match, the faults of the others are beside the point.
    Set<List<String>> ambiguous =
        errors.stream()
            .filter(error -> isOneOf(error) && !matchedNothing(error))
            .map(
                error ->
                    List.of(
                        pointer(error.getInstanceLocation()), pointer(error.getEvaluationPath())))
            .collect(Collectors.toSet());
    return errors.stream()
        .filter(error -> !isOneOf(error) || !matchedNothing(error))
        .map(NetworkntErrors::violation)
        .filter(
            violation ->
                violation.choices().stream()
                    .noneMatch(
                        choice ->
                            ambiguous.contains(List.of(choice.path(), "" + choice.keyword()))))
        .toList();
  }

  private static Violation violation(Error error) {
    String keyword = error.getKeyword();
    String path = pointer(error.getInstanceLocation());
    List<Violation.Choice> choices = choices(error);
    Object[] arguments = Objects.requireNonNullElse(error.getArguments(), new Object[0]);
    if (keyword.equals("dependentRequired") || keyword.equals("dependencies")) {
      return new Violation(path, "dependencies", rule(error), choices);
    }
    if (ABOUT_A_MEMBER.contains(keyword)) {
      Object member = error.getProperty() != null ? error.getProperty() : arguments[0];
      return new Violation(
          path + Place.ROOT.member(member.toString()).pointer(), keyword, JsonValue.NULL, choices);
    }
    return new Violation(path, keyword, rule(error), choices);
  }

  /** Reads the choices off the path of keywords, keeping count of how deep it is in the value. */
  private static List<Violation.Choice> choices(Error error) {
    List<Object> steps = steps(error.getEvaluationPath());
    List<Object> location = steps(error.getInstanceLocation());
    List<Violation.Choice> choices = new ArrayList<>();
    int depth = 0;
    int at = 0;
    while (at < steps.size() - 1) {
      Applicator keyword =
          Applicator.named(steps.get(at++).toString(), Draft.DRAFT_2020_12).orElse(null);
      if (keyword == null) {
        continue;
      }
      if ((keyword == Applicator.ANY_OF || keyword == Applicator.ONE_OF)
          && steps.get(at) instanceof Integer branch) {
        String path = pointer(location.subList(0, Math.min(depth, location.size())));
        choices.add(new Violation.Choice(path, pointer(steps.subList(0, at)), branch));
      }
      depth += keyword.reach() == Applicator.Reach.CHILD ? 1 : 0;
      at += keyword.holds() == Applicator.Holds.NAMED_SCHEMAS ? 1 : 0;
    }
    return choices;
  }

  private static boolean isOneOf(Error error) {
    return error.getKeyword().equals("oneOf");
  }

  private static boolean matchedNothing(Error error) {
    return error.getArguments()[0].toString().equals("0");
  }

  private static JsonValue rule(Error error) {
    JsonNode rule = error.getSchemaNode();
    return Wording.quotesRuleOf(error.getKeyword())
        ? Documents.parse("{\"rule\":" + rule + "}").getOrDefault("rule", JsonValue.NULL)
        : JsonValue.NULL;
  }

  private static List<Object> steps(NodePath path) {
    Deque<Object> steps = new ArrayDeque<>();
    for (NodePath step = path; step.getParent() != null; step = step.getParent()) {
      steps.push(step.getElement(-1));
    }
    return List.copyOf(steps);
  }

  private static String pointer(NodePath path) {
    return pointer(steps(path));
  }

  private static String pointer(List<Object> steps) {
    return steps.stream()
        .map(step -> "/" + Json.encodePointer(step.toString()))
        .collect(Collectors.joining());
  }
}
