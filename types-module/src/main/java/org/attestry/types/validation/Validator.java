package org.attestry.types.validation;

import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.pattern.Budget;
import org.attestry.types.pattern.EcmaPattern;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.MetaSchemas;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.schema.Subschema;

/** A compiled schema. It is safe to share between threads. */
public final class Validator {
  private static final Map<Draft, Validator> META = new ConcurrentHashMap<>();

  private final Engine engine;

  Validator(Engine engine) {
    this.engine = engine;
  }

  /** Compiles a schema that has passed {@link #requireWellFormed}. */
  public static Validator of(SchemaGraph graph) {
    return of(graph, Map.of());
  }

  /** Compiles a schema that may use formats besides the standard ones. */
  public static Validator of(SchemaGraph graph, Map<String, Predicate<String>> extraFormats) {
    Map<String, Predicate<String>> formats = new HashMap<>(Formats.BY_NAME);
    formats.putAll(extraFormats);
    Draft draft = graph.root().origin().draft();
    boolean legacy =
        draft.isLegacy() && graph.all().stream().allMatch(part -> part.origin().draft() == draft);
    graph.all().forEach(Validator::requireUsablePatterns);
    try {
      return new Validator(
          legacy ? new EveritEngine(graph, formats) : new NetworkntEngine(graph, formats));
    } catch (RuntimeException e) {
      // A reference can lead to a malformed schema where the meta-schema does not look.

      throw Failure.invalid("the schema cannot be used: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw Failure.invalid("the schema's references are chained too deeply");
    }
  }

  /** Refuses a document that is not a schema of its draft, naming each fault. */
  public static void requireWellFormed(JsonValue document, Draft draft) {
    Failure.refuseAny(META.computeIfAbsent(draft, Validator::ofMetaSchema).problems(document));
  }

  /** Everything that is wrong with the value, in the order of the paths. */
  public List<Problem> problems(JsonValue value) {
    return problems(value, path -> true);
  }

  /** What is wrong with the parts of the value whose paths count. */
  public List<Problem> problems(JsonValue value, Predicate<String> counts) {
    try {
      return Budget.limit(
          () -> {
            List<Violation> violations = engine.validate(value);
            return violations.isEmpty() ? List.of() : new Explanation(value, counts).of(violations);
          });
    } catch (Budget.Spent | StackOverflowError e) {
      return List.of(
          new Problem(
              "",
              "checking this against its schema passes the limit of 1 second of work; simplify the"
                  + " schema's patterns or references, or send less"));
    }
  }

  private static Validator ofMetaSchema(Draft draft) {
    JsonValue document = MetaSchemas.document(draft.uri()).orElseThrow();
    SchemaGraph graph =
        SchemaGraph.link(document, SchemaGraph.NOWHERE, draft, SchemaSource.of(Map.of()));
    // Without formats: references and patterns get checks of their own, with better messages.
    return new Validator(new NetworkntEngine(graph, Map.of()));
  }

  private static void requireUsablePatterns(Subschema schema) {
    Documents.findText(schema.keywords(), "pattern")
        .ifPresent(pattern -> requireUsable(schema, "pattern", pattern));
    schema
        .under(Applicator.PATTERN_PROPERTIES)
        .forEach(edge -> requireUsable(schema, "patternProperties", edge.key()));
  }

  private static void requireUsable(Subschema schema, String keyword, String pattern) {
    try {
      EcmaPattern.compile(pattern);
    } catch (Failure failure) {
      throw schema.invalid(keyword, Documents.quote(pattern) + " " + failure.getMessage());
    }
  }
}
