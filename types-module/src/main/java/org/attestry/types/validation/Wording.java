package org.attestry.types.validation;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** What each broken keyword is called. */
final class Wording {
  private static final int LISTED_VALUES = 10;
  private static final int SHOWN_LENGTH = 200;

  /** For keywords whose value is a bound or a name: what was expected. */
  private static final Map<String, String> EXPECTED =
      Map.ofEntries(
          Map.entry("minimum", "%s or more"),
          Map.entry("maximum", "%s or less"),
          Map.entry("exclusiveMinimum", "more than %s"),
          Map.entry("exclusiveMaximum", "less than %s"),
          Map.entry("multipleOf", "a multiple of %s"),
          Map.entry("minLength", "a length of at least %s"),
          Map.entry("maxLength", "a length of at most %s"),
          Map.entry("minItems", "%s or more items"),
          Map.entry("maxItems", "at most %s items"),
          Map.entry("minProperties", "%s or more members"),
          Map.entry("maxProperties", "at most %s members"),
          Map.entry("pattern", "a match of the pattern %s"),
          Map.entry("format", "the format %s"),
          Map.entry("const", "%s"));

  private Wording() {}

  static boolean quotesRuleOf(String keyword) {
    return EXPECTED.containsKey(keyword)
        || Set.of("type", "enum", "dependencies", "dependentRequired").contains(keyword);
  }

  static List<Problem> of(Violation violation, JsonValue actual) {
    return violation.keyword().equals("dependencies")
        ? missingDependents(violation, actual)
        : List.of(new Problem(violation.path(), message(violation, actual)));
  }

  static String wrongType(List<JsonValue> rules, JsonValue actual) {
    String types =
        rules.stream()
            .flatMap(rule -> Documents.findOneOrMany(rule).stream())
            .flatMap(type -> Documents.findText(type).stream())
            .map(Wording::withArticle)
            .distinct()
            .sorted()
            .collect(Collectors.joining(" or "));
    return "expected " + types + ", got " + Documents.describe(actual);
  }

  private static String message(Violation violation, JsonValue actual) {
    String expected = EXPECTED.get(violation.keyword());
    if (violation.keyword().equals("const")) {
      return "expected " + show(violation.rule()) + ", got " + show(actual);
    }
    if (expected != null) {
      return "expected " + expected.formatted(show(violation.rule())) + ", got " + found(actual);
    }
    return switch (violation.keyword()) {
      case "type" -> wrongType(List.of(violation.rule()), actual);
      case "enum" -> "expected one of " + listed(violation.rule()) + ", got " + show(actual);
      case "required" -> "is required";
      case "additionalProperties", "unevaluatedProperties", "false" -> "is not allowed here";
      case "propertyNames" -> "is not an allowed name";
      case "items", "additionalItems", "unevaluatedItems" -> "has more items than are allowed";
      case "uniqueItems" -> "must not hold the same item twice";
      case "contains", "minContains" -> "has too few items of the required kind";
      case "maxContains" -> "has too many items of one kind";
      case "oneOf" -> "fits more than one of the allowed forms, and must fit exactly one";
      case "not" -> "has a form that is ruled out";
      default -> "breaks the schema's rule " + violation.keyword();
    };
  }

  private static List<Problem> missingDependents(Violation violation, JsonValue actual) {
    Set<String> present = actual.asJsonObject().keySet();
    List<Problem> problems = new ArrayList<>();
    for (String given : present) {
      Documents.findItems(violation.rule(), given).stream()
          .flatMap(name -> Documents.findText(name).stream())
          .filter(name -> !present.contains(name))
          .map(
              name -> Place.ROOT.member(name).problem("is required with " + Documents.quote(given)))
          .forEach(problem -> problems.add(problem.under(violation.path())));
    }
    return problems;
  }

  private static String found(JsonValue actual) {
    if (actual instanceof JsonArray items) {
      return "an array of " + items.size();
    }
    return actual instanceof JsonObject members
        ? "an object of " + members.size()
        : Documents.describe(actual);
  }

  private static String show(JsonValue rule) {
    if (rule instanceof JsonStructure) {
      return Documents.shorten(Documents.text(rule), SHOWN_LENGTH);
    }
    if (rule instanceof JsonString text) {
      return Documents.string(Documents.shorten(text.getString(), SHOWN_LENGTH)).toString();
    }
    return rule instanceof JsonNumber number
        ? number.bigDecimalValue().stripTrailingZeros().toPlainString()
        : Documents.describe(rule);
  }

  private static String listed(JsonValue rule) {
    List<JsonValue> values = Documents.findItems(rule);
    return values.stream().limit(LISTED_VALUES).map(Wording::show).collect(Collectors.joining(", "))
        + (values.size() > LISTED_VALUES
            ? " and " + (values.size() - LISTED_VALUES) + " more"
            : "");
  }

  private static String withArticle(String type) {
    return switch (type) {
      case "null" -> type;
      case "array", "integer", "object" -> "an " + type;
      default -> "a " + type;
    };
  }
}
