package org.attestry.types.definition;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Member;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.envelope.Fitting;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.schema.Shape;
import org.attestry.types.validation.Validator;

/** A type that is defined by a JSON Schema for the whole credential. */
public final class SchemaDefinition implements Definition {
  private static final String MISFIT =
      "Only the subject is validated, because the schema refuses the rest of our credentials: ";

  /** The keywords by which a schema can speak of a member without naming it. */
  private static final Set<Applicator> OF_ANY_MEMBER =
      EnumSet.of(
          Applicator.ADDITIONAL_PROPERTIES,
          Applicator.UNEVALUATED_PROPERTIES,
          Applicator.PATTERN_PROPERTIES,
          Applicator.PROPERTY_NAMES);

  private final SchemaGraph graph;
  private final Validator validator;
  private final Findings findings;
  private final Fitting fitting;
  private final boolean draftsFit;
  private final boolean speaksOfProof;

  /**
   * What was settled when the type was made, and never changes.
   *
   * @param imported whether the schema is kept as it came, without our {@code $id}
   * @param checksEnvelope false if the schema refuses our plainest envelope. Credentials were
   *     signed in that one, so only the subject can make a credential of this type invalid
   */
  record Findings(
      String title,
      boolean imported,
      Optional<String> importedUrl,
      boolean namesHolder,
      boolean checksEnvelope,
      List<String> warnings) {}

  SchemaDefinition(SchemaGraph graph, Validator validator, Findings findings) {
    this.graph = graph;
    this.validator = validator;
    this.findings = findings;
    this.fitting = Fitting.of(graph, validator, envelopeFor(graph, findings.title()));
    this.draftsFit =
        fitting.misfits().isEmpty()
            || validator
                .problems(Fitting.sample(fitting.envelope()), path -> !Envelope.isInSubject(path))
                .isEmpty();
    this.speaksOfProof = speaksOfProof(Shape.of(List.of(graph.root())));
  }

  private static boolean speaksOfProof(Shape root) {
    return root.members().containsKey("proof")
        || root.strings("required").contains("proof")
        || root.parts().stream()
            .flatMap(part -> part.edges().stream())
            .anyMatch(
                edge ->
                    OF_ANY_MEMBER.contains(edge.keyword())
                        && !JsonValue.TRUE.equals(edge.schema().json()));
  }

  static SchemaDefinition restore(JsonObject stored) {
    JsonObject schema = stored.getJsonObject("schema");
    SchemaGraph graph =
        SchemaGraph.link(
            schema,
            stored.getString("base"),
            SchemaReader.draftOf(schema),
            SchemaSource.of(stored.getJsonObject("fetched")));
    return new SchemaDefinition(
        graph,
        Validator.of(graph),
        new Findings(
            stored.getString("title"),
            stored.getBoolean("imported"),
            Documents.findText(stored, "importedUrl"),
            stored.getBoolean("namesHolder"),
            stored.getBoolean("checksEnvelope"),
            stored.getJsonArray("warnings").getValuesAs(JsonString::getString)));
  }

  static Envelope envelopeFor(SchemaGraph graph, String title) {
    return Shape.certain(List.of(graph.root())).strings("required").contains("issuanceDate")
        ? Envelope.older(
            title, Documents.findText(graph.root().json(), "$metadata", "uris", "jsonLdContext"))
        : Envelope.current(title);
  }

  @Override
  public JsonObject stored() {
    JsonObjectBuilder fetched = Documents.object();
    graph.fetched().forEach(fetched::add);
    JsonObjectBuilder stored =
        Documents.object()
            .add("schema", graph.root().json())
            .add("base", graph.url())
            .add("fetched", fetched)
            .add("title", findings.title())
            .add("imported", findings.imported())
            .add("namesHolder", findings.namesHolder())
            .add("checksEnvelope", findings.checksEnvelope())
            .add("warnings", Documents.array(warnings()));
    findings.importedUrl().ifPresent(url -> stored.add("importedUrl", url));
    return stored.build();
  }

  @Override
  public List<Problem> problems(JsonObject credential) {
    return problems(credential, path -> findings.checksEnvelope() || Envelope.isInSubject(path));
  }

  @Override
  public List<Problem> obstacles(JsonObject draft) {
    return problems(
        draft, path -> Envelope.isInSubject(path) || (draftsFit && !path.equals("/proof")));
  }

  /** A proof is half of a credential's size, so it is passed over where it cannot matter. */
  @Override
  public boolean accepts(JsonObject credential) {
    return problems(
            speaksOfProof ? credential : Documents.object(credential).remove("proof").build(),
            path -> true)
        .isEmpty();
  }

  private List<Problem> problems(JsonObject credential, Predicate<String> counts) {
    // A credential without a subject would otherwise satisfy most schemas.
    if (!credential.containsKey(Envelope.SUBJECT)) {
      return List.of(Place.ROOT.member(Envelope.SUBJECT).problem("is required"));
    }
    return validator.problems(credential, counts);
  }

  @Override
  public JsonObject typeSchema(String typeUrl) {
    return jsonSchema(typeUrl);
  }

  @Override
  public JsonObject jsonSchema(String typeUrl) {
    JsonObject schema = graph.root().json().asJsonObject();
    return findings.imported() ? schema : Documents.object(schema).add("$id", typeUrl).build();
  }

  @Override
  public SchemaGraph graph() {
    return graph;
  }

  @Override
  public JsonObject spell(JsonObject subject) {
    return subject;
  }

  @Override
  public String title() {
    return findings.title();
  }

  @Override
  public List<String> warnings() {
    // What fits depends on the release that reads the type, so the stored word on it is replaced.
    return Stream.concat(
            findings.warnings().stream().filter(warning -> !warning.startsWith(MISFIT)),
            Stream.of(fitting.misfits())
                .filter(misfits -> !misfits.isEmpty())
                .map(misfits -> MISFIT + Failure.invalid(misfits).getMessage()))
        .toList();
  }

  @Override
  public Envelope envelope() {
    return fitting.envelope();
  }

  @Override
  public Optional<String> importedUrl() {
    return findings.importedUrl();
  }

  @Override
  public boolean namesHolder() {
    return findings.namesHolder();
  }

  @Override
  public Map<String, List<Member>> declaredStructs() {
    return Map.of();
  }
}
