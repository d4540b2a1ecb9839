package org.attestry.types.definition;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.ethereum.Member;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.schema.Shape;
import org.attestry.types.validation.Validator;

/** A type that is defined by a JSON Schema for the whole credential. */
public final class SchemaDefinition implements Definition {
  private final SchemaGraph graph;
  private final Validator validator;
  private final Findings findings;
  private final Envelope envelope;

  /**
   * What was settled when the type was made, and never changes.
   *
   * @param imported whether the schema is kept as it came, without our {@code $id}
   * @param checksEnvelope false if the schema refuses our envelope, so that only the subject counts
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
    this.envelope = envelopeFor(graph, findings.title());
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
            .add("warnings", Documents.array(findings.warnings()));
    findings.importedUrl().ifPresent(url -> stored.add("importedUrl", url));
    return stored.build();
  }

  @Override
  public List<Problem> problems(JsonObject credential) {
    // A credential without a subject would otherwise satisfy most schemas.
    if (!credential.containsKey(Envelope.SUBJECT)) {
      return List.of(Place.ROOT.member(Envelope.SUBJECT).problem("is required"));
    }
    return validator.problems(
        credential, path -> findings.checksEnvelope() || Envelope.isInSubject(path));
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
    return findings.warnings();
  }

  @Override
  public Envelope envelope() {
    return envelope;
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
