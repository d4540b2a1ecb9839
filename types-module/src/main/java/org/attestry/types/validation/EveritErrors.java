package org.attestry.types.validation;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Place;
import org.attestry.types.pattern.Budget;
import org.everit.json.schema.CombinedSchema;
import org.everit.json.schema.ConditionalSchema;
import org.everit.json.schema.ValidationException;

/** Turns everit's tree of failures into {@link Violation}s. */
final class EveritErrors {
  private final EveritSchema source;
  private final List<Violation> violations = new ArrayList<>();

  EveritErrors(EveritSchema source) {
    this.source = source;
  }

  List<Violation> translate(ValidationException failure) {
    collect(failure, JsonValue.EMPTY_JSON_OBJECT, List.of());
    return violations;
  }

  /** everit splits some schemas into untitled parts, which share the keywords of the whole. */
  private void collect(
      ValidationException failure, JsonObject outer, List<Violation.Choice> choices) {
    Budget.step();
    String title = failure.getViolatedSchema().getTitle();
    if ("propertyNames".equals(title) && failure.getKeyword() != null) {
      violations.add(new Violation(path(failure), title, JsonValue.NULL, choices));
      return;
    }
    JsonObject keywords = title == null ? outer : source.titled(title).keywords();
    List<ValidationException> causes = failure.getCausingExceptions();
    String path = path(failure);
    if (causes.isEmpty()) {
      violations.add(leaf(failure, path, keywords, choices));
    } else if (failure.getViolatedSchema() instanceof ConditionalSchema
        && failure.getKeyword() != null) {
      // The last cause is that of "then" or "else"; one before it is only why "if" did not hold.
      collect(causes.get(causes.size() - 1), keywords, choices);
    } else if (!isChoice(failure)) {
      causes.forEach(cause -> collect(cause, keywords, choices));
    } else if (causes.size()
        < ((CombinedSchema) failure.getViolatedSchema()).getSubschemas().size()) {
      violations.add(new Violation(path, "oneOf", JsonValue.NULL, choices));
    } else {
      for (int branch = 0; branch < causes.size(); branch++) {
        var within = new ArrayList<>(choices);
        within.add(new Violation.Choice(path, System.identityHashCode(failure), branch));
        collect(causes.get(branch), keywords, within);
      }
    }
  }

  private static boolean isChoice(ValidationException failure) {
    return failure.getViolatedSchema() instanceof CombinedSchema
        && ("anyOf".equals(failure.getKeyword()) || "oneOf".equals(failure.getKeyword()));
  }

  private static Violation leaf(
      ValidationException failure,
      String path,
      JsonObject keywords,
      List<Violation.Choice> choices) {
    String keyword = failure.getKeyword();
    if (keyword.equals("required") || keyword.equals("additionalProperties")) {
      // The member's name is only in the message: "required key [name] not found".
      String message = failure.getErrorMessage();
      String member = message.substring(message.indexOf('[') + 1, message.lastIndexOf(']'));
      return new Violation(path + step(member), keyword, JsonValue.NULL, choices);
    }
    JsonValue rule = keywords.getOrDefault(keyword, JsonValue.NULL);
    if (keyword.startsWith("exclusive") && !(rule instanceof JsonNumber)) {
      // In draft 4 it is only a flag on "minimum" or "maximum".
      rule =
          keywords.getOrDefault(
              keyword.endsWith("Minimum") ? "minimum" : "maximum", JsonValue.NULL);
    }
    return new Violation(path, keyword, rule, choices);
  }

  private static String path(ValidationException failure) {
    return Stream.of(failure.getPointerToViolation().split("/", -1))
        .skip(1)
        .map(EveritErrors::step)
        .collect(Collectors.joining());
  }

  private static String step(String masked) {
    return Place.ROOT.member(EveritValues.unmask(masked)).pointer();
  }
}
