package org.attestry.types.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.format.Format;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.path.PathType;
import com.networknt.schema.serialization.NodeReader;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.types.pattern.Budget;
import org.attestry.types.pattern.EcmaPattern;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;

/** networknt's validator, for 2019-09, 2020-12, and schemas that mix drafts. */
final class NetworkntEngine implements Engine {
  private static final int MAX_ERRORS = 200_000;
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Schema schema;
  private final ExecutionConfig config;

  NetworkntEngine(SchemaGraph graph, Map<String, Predicate<String>> formats) {
    Map<Draft, Dialect> dialects = new ConcurrentHashMap<>();
    Draft draft = graph.root().origin().draft();
    Map<String, String> documents = new HashMap<>();
    graph.fetched().forEach((url, document) -> documents.put(url, Documents.text(document)));
    SchemaRegistry registry =
        SchemaRegistry.builder()
            .defaultDialectId(draft.uri())
            .nodeReader(new AlwaysJson())
            .dialectRegistry(
                (uri, unused) ->
                    dialects.computeIfAbsent(
                        Draft.withUri(uri).orElse(draft), named -> dialect(named, formats)))
            .schemaLoader(
                loader ->
                    loader
                        .fetchRemoteResources(false)
                        .resourceLoaders(all -> all.resources(documents)))
            .schemaRegistryConfig(
                SchemaRegistryConfig.builder()
                    .pathType(PathType.JSON_POINTER)
                    .formatAssertionsEnabled(true)
                    .regularExpressionFactory(source -> EcmaPattern.compile(source)::isFoundIn)
                    .build())
            .build();
    this.schema = registry.getSchema(SchemaLocation.of(graph.url()), node(graph.root().json()));
    this.schema.initializeValidators();
    this.config = schema.createExecutionContext().getExecutionConfig();
  }

  @Override
  public List<Violation> validate(JsonValue value) {
    var run = new BudgetedRun(config);
    schema.validate(run, node(value));
    return NetworkntErrors.translate(run.getErrors());
  }

  private static Dialect dialect(Draft draft, Map<String, Predicate<String>> formats) {
    Dialect standard =
        switch (draft) {
          case DRAFT_4 -> Dialects.getDraft4();
          case DRAFT_6 -> Dialects.getDraft6();
          case DRAFT_7 -> Dialects.getDraft7();
          case DRAFT_2019_09 -> Dialects.getDraft201909();
          case DRAFT_2020_12 -> Dialects.getDraft202012();
        };
    Dialect.Builder dialect =
        Dialect.builder(standard)
            .formats(Map::clear)
            // By default each unknown keyword, which is a user's text, would be written to the log.
            .unknownKeywordFactory((keyword, context) -> new AnnotationKeyword(keyword));
    formats.forEach((name, check) -> dialect.format(new SharedFormat(name, check)));
    return dialect.build();
  }

  private static JsonNode node(JsonValue value) {
    if (value instanceof JsonObject members) {
      ObjectNode object = NODES.objectNode();
      members.forEach((name, member) -> object.set(name, node(member)));
      return object;
    }
    if (value instanceof JsonArray items) {
      ArrayNode array = NODES.arrayNode(items.size());
      items.forEach(item -> array.add(node(item)));
      return array;
    }
    return switch (value.getValueType()) {
      case STRING -> NODES.textNode(((JsonString) value).getString());
      case NUMBER -> number(((JsonNumber) value).bigDecimalValue().stripTrailingZeros());
      case NULL -> NODES.nullNode();
      default -> NODES.booleanNode(JsonValue.TRUE.equals(value));
    };
  }

  /** One node for each value, however it was spelt, since Jackson tells 1 from 1.0. */
  private static JsonNode number(BigDecimal value) {
    if (value.scale() > 0) {
      return NODES.numberNode(value);
    }
    BigInteger whole = value.toBigInteger();
    return whole.bitLength() < Integer.SIZE
        ? NODES.numberNode(whole.intValue())
        : NODES.numberNode(whole);
  }

  /** A document is kept as JSON, even if its URL ends in ".yaml". */
  private static final class AlwaysJson implements NodeReader {
    @Override
    public JsonNode readTree(String text, InputFormat guessed) {
      return node(StrictJson.read(text.getBytes(UTF_8)));
    }

    @Override
    public JsonNode readTree(InputStream text, InputFormat guessed) throws IOException {
      return node(StrictJson.read(text));
    }
  }

  private record SharedFormat(String name, Predicate<String> check) implements Format {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean matches(ExecutionContext run, String text) {
      return check.test(text);
    }
  }

  private static final class BudgetedRun extends ExecutionContext {
    private int errorsMade;

    BudgetedRun(ExecutionConfig config) {
      super(config);
    }

    @Override
    public void evaluationPathAddLast(String keyword) {
      Budget.step();
      super.evaluationPathAddLast(keyword);
    }

    @Override
    public void addError(Error error) {
      if (++errorsMade > MAX_ERRORS) {
        throw new Budget.Spent();
      }
      super.addError(error);
    }
  }
}
