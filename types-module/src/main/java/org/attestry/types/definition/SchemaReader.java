package org.attestry.types.definition;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.envelope.Fitting;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.schema.Shape;
import org.attestry.types.schema.Subschema;
import org.attestry.types.validation.Validator;

/** Checks a JSON Schema that someone brings, and makes a type's definition of it. */
public final class SchemaReader {
  private static final int MAX_TITLE_LENGTH = 300;
  private static final int MAX_URL_LENGTH = 2048;

  private final SchemaSource source;
  private final Map<String, Predicate<String>> extraFormats;

  /**
   * A type's name.
   *
   * @param chosen false if it is a random one, which makes a poor title
   */
  public record Name(String text, boolean chosen) {}

  public SchemaReader(SchemaSource source, Map<String, Predicate<String>> extraFormats) {
    this.source = source;
    this.extraFormats = extraFormats;
  }

  static Draft draftOf(JsonValue schema) {
    return Draft.declaredBy(schema).orElse(Draft.DRAFT_2020_12);
  }

  /** The schema's own identifier, which makes it an import. */
  public static Optional<String> idOf(JsonObject schema) {
    return Documents.findText(schema, "$id")
        .or(() -> Documents.findText(schema, draftOf(schema).idKeyword()));
  }

  /** Reads a schema that was fetched from {@code origin}, or else uploaded. */
  public SchemaDefinition read(JsonObject schema, Name name, Optional<String> origin) {
    Validator.requireWellFormed(schema, draftOf(schema));
    boolean imported = origin.isPresent() || idOf(schema).isPresent();
    SchemaGraph given =
        SchemaGraph.link(
            schema, origin.orElse(SchemaGraph.NOWHERE), draftOf(schema), url -> load(url, schema));
    boolean declaresId = subjectOf(given).members().containsKey("id");
    SchemaGraph graph = imported || declaresId ? given : withSubjectId(given);
    Validator validator = Validator.of(graph, extraFormats);

    String title = title(schema, name);
    JsonObject sample = Fitting.sample(SchemaDefinition.envelopeFor(graph, title).bare());
    List<Problem> withEnvelope = validator.problems(sample, path -> !Envelope.isInSubject(path));
    boolean namesHolder =
        declaresId || !imported || subjectOf(graph).strings("required").contains("id");
    return new SchemaDefinition(
        graph,
        validator,
        new SchemaDefinition.Findings(
            title,
            imported,
            idOf(schema).filter(SchemaReader::isAbsolute).or(() -> origin),
            namesHolder,
            withEnvelope.isEmpty(),
            warnings(graph, namesHolder)));
  }

  /** What the schema says about the subject. */
  public static Shape subjectOf(SchemaGraph graph) {
    Shape root = Shape.of(List.of(graph.root()));
    List<Subschema> declarations = root.member(Envelope.SUBJECT);
    if (declarations.isEmpty()) {
      throw Failure.invalid(
          "/properties/credentialSubject",
          "is required: it describes the claims of the credential");
    }
    Shape subject = Shape.of(declarations);
    requireObject(root, "/type");
    requireObject(subject, "/properties/credentialSubject/type");
    return subject;
  }

  private static void requireObject(Shape shape, String path) {
    Set<String> types = shape.strings("type");
    if (!types.isEmpty() && !types.contains("object")) {
      throw Failure.invalid(path, "expected \"object\", got " + String.join(" or ", types));
    }
  }

  private JsonValue load(String url, JsonObject referrer) {
    JsonValue document = source.load(url);
    Validator.requireWellFormed(document, Draft.declaredBy(document).orElse(draftOf(referrer)));
    return document;
  }

  /**
   * Declares {@code id} in the subject, and in each of its parts that would otherwise refuse it.
   */
  private static SchemaGraph withSubjectId(SchemaGraph graph) {
    Shape subject = subjectOf(graph);
    Predicate<Subschema> editable =
        part ->
            part.origin().document().isEmpty()
                && part.json() instanceof JsonObject
                && !part.isOnlyAReference();
    JsonObject schema = graph.root().json().asJsonObject();
    List<Subschema> parts =
        Stream.concat(
                subject.parts().stream().filter(editable).limit(1),
                subject.closedParts().stream().filter(editable))
            .distinct()
            .toList();
    for (Subschema part : parts) {
      JsonObject members =
          Documents.findObject(part.json(), "properties").orElse(JsonValue.EMPTY_JSON_OBJECT);
      schema =
          Documents.with(
              schema,
              part.origin().place().member("properties").pointer(),
              Documents.object(members)
                  .add("id", Documents.object().add("type", "string"))
                  .build());
    }
    return SchemaGraph.link(schema, graph.url(), draftOf(schema), SchemaSource.of(graph.fetched()));
  }

  private static String title(JsonObject schema, Name name) {
    Optional<String> fileName =
        Documents.findText(schema, "$metadata", "uris", "jsonSchema")
            .map(url -> url.substring(url.lastIndexOf('/') + 1).replaceFirst("\\.\\w+$", ""));
    String title =
        Stream.of(
                Documents.findText(schema, "title"),
                Documents.findText(schema, "$metadata", "type"),
                Optional.of(name.text()).filter(text -> name.chosen()),
                fileName.map(Envelope::pascalCase))
            .flatMap(Optional::stream)
            // 1EdTech's titles go on with notes.
            .flatMap(String::lines)
            .filter(text -> !text.isBlank())
            .findFirst()
            .orElse(name.text());
    return Failure.at("/title", () -> Field.line(title, MAX_TITLE_LENGTH));
  }

  private static boolean isAbsolute(String id) {
    if (id.length() > MAX_URL_LENGTH) {
      throw Failure.invalid("/$id", "is longer than the limit of 2048 characters");
    }
    try {
      return new URI(id).isAbsolute();
    } catch (URISyntaxException e) {
      throw Failure.invalid("/$id", Documents.quote(id) + " is not a URI");
    }
  }

  private static List<String> warnings(SchemaGraph graph, boolean namesHolder) {
    List<String> warnings = new ArrayList<>();
    if (Draft.declaredBy(graph.root().json()).isEmpty()) {
      warnings.add("$schema is missing or unknown, so the schema is read as draft 2020-12");
    }
    if (subjectOf(graph).closedParts().isEmpty()) {
      warnings.add(
          "The subject is open, so credentials may hold claims that the schema does not list; set"
              + " additionalProperties to false to refuse them");
    }
    if (!namesHolder) {
      warnings.add("The subject declares no id, so credentials will not name their holder");
    }

    return warnings;
  }
}
