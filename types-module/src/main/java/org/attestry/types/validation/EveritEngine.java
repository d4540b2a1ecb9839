package org.attestry.types.validation;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.attestry.types.pattern.Budget;
import org.attestry.types.pattern.EcmaPattern;
import org.attestry.types.schema.SchemaGraph;
import org.everit.json.schema.FormatValidator;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.event.CombinedSchemaMatchEvent;
import org.everit.json.schema.event.CombinedSchemaMismatchEvent;
import org.everit.json.schema.event.SchemaReferencedEvent;
import org.everit.json.schema.event.ValidationListener;
import org.everit.json.schema.loader.SchemaLoader;
import org.everit.json.schema.regexp.JavaUtilRegexpFactory;
import org.everit.json.schema.regexp.Regexp;
import org.everit.json.schema.regexp.RegexpMatchingFailure;

/** everit's validator, for drafts 4, 6 and 7. */
final class EveritEngine implements Engine {
  /** everit does not let others construct one. */
  private static final Optional<RegexpMatchingFailure> NO_MATCH =
      new JavaUtilRegexpFactory().createHandler("a").patternMatchingFailure("");

  private final EveritSchema source;
  private final Schema schema;

  EveritEngine(SchemaGraph graph, Map<String, Predicate<String>> formats) {
    this.source = new EveritSchema(graph);
    SchemaLoader.SchemaLoaderBuilder loader =
        SchemaLoader.builder()
            .schemaJson(source.json())
            .schemaClient(
                url -> {
                  throw new IllegalStateException("A linked schema asked for " + url);
                })
            .regexpFactory(EveritEngine::pattern)
            .enableOverrideOfBuiltInFormatValidators();
    formats.forEach((name, check) -> loader.addFormatValidator(new SharedFormat(name, check)));
    this.schema = loader.build().load().build();
  }

  @Override
  public List<Violation> validate(JsonValue value) {
    try {
      org.everit.json.schema.Validator.builder()
          .withListener(new BudgetedRun())
          .build()
          .performValidation(schema, EveritValues.of(value));
      return List.of();
    } catch (ValidationException failure) {
      return new EveritErrors(source).translate(failure);
    }
  }

  private static Regexp pattern(String masked) {
    EcmaPattern pattern = EcmaPattern.compile(EveritValues.unmask(masked));
    return text -> pattern.isFoundIn(EveritValues.unmask(text)) ? Optional.empty() : NO_MATCH;
  }

  private record SharedFormat(String formatName, Predicate<String> check)
      implements FormatValidator {
    @Override
    public Optional<String> validate(String masked) {
      return check.test(EveritValues.unmask(masked)) ? Optional.empty() : Optional.of(formatName);
    }
  }

  private static final class BudgetedRun implements ValidationListener {
    @Override
    public void combinedSchemaMatch(CombinedSchemaMatchEvent event) {
      Budget.step();
    }

    @Override
    public void combinedSchemaMismatch(CombinedSchemaMismatchEvent event) {
      Budget.step();
    }

    @Override
    public void schemaReferenced(SchemaReferencedEvent event) {
      Budget.step();
    }
  }
}
