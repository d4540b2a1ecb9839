package org.attestry.types.polygon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.problems;
import static org.attestry.kernel.testing.Refusals.refusal;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.testing.Shared;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.definition.Definition;
import org.attestry.types.definition.SchemaReader;
import org.attestry.types.envelope.Header;
import org.attestry.types.schema.SchemaSource;
import org.junit.jupiter.api.Test;

class PolygonDocumentsTest {
  private static final String URL = "https://example.org/t";

  private static Definition read(JsonObject schema) {
    return new SchemaReader(SchemaSource.of(Map.of()), Map.of())
        .read(schema, new SchemaReader.Name("n", true), Optional.empty());
  }

  private static PolygonDocuments documents(String subject) {
    return documents(
        read(json("{'title': 'Club card', 'properties': {'credentialSubject': %s}}", subject)));
  }

  private static PolygonDocuments documents(Definition definition) {
    return new PolygonDocuments(new CredentialType(TypeId.builtIn("n"), URL, definition));
  }

  @Test
  void theContextHasATypedTermForEveryField() {
    JsonObject context =
        documents(
                "{'properties': {'day': {'type': 'string', 'format': 'date'}, 'tags': {'type': 'array', 'items': {'enum': [1, 2.5]}},"
                    + " 'home': {'properties': {'a b': {'type': ['boolean', 'null']}}}}}")
            .context();
    assertThat(context.getJsonArray("@context")).hasSize(1);
    JsonObject type = context.getValue("/@context/0/ClubCard").asJsonObject();
    assertThat(type.getString("@id")).isEqualTo(URL + "/polygon-id/context.jsonld#ClubCard");
    assertThat(type.getValue("/@context/day"))
        .isEqualTo(json("{'@id': 'vocab:day', '@type': 'xsd:dateTime'}"));
    assertThat(type.getValue("/@context/tags/@type")).hasToString("\"xsd:double\"");
    assertThat(type.getValue("/@context/home/@context").asJsonObject())
        .containsKeys("vocab", "xsd")
        .containsEntry("a b", json("{'@id': 'vocab:home.a%20b', '@type': 'xsd:boolean'}"));
  }

  @Test
  void eachFieldThatCannotBeExpressedIsNamed() {
    Failure refusal =
        refusal(
            () ->
                documents(
                    "{'properties': {'a.b': {'type': 'string'}, 'either': {'type': ['string', 'integer']}, 'free': {'type': 'object'},"
                        + " 'grid': {'type': 'array', 'items': {'type': 'array'}}, 'self': {'$ref': '#/properties/credentialSubject'}}}"));
    assertThat(refusal.problems())
        .extracting(Problem::path)
        .contains(
            "/credentialSubject/a.b",
            "/credentialSubject/either",
            "/credentialSubject/free",
            "/credentialSubject/grid",
            "/credentialSubject/self/self");
    assertThat(problems(() -> documents("{'properties': {'type': {'type': 'string'}}}")))
        .singleElement()
        .asString()
        .startsWith("/credentialSubject/type");
    assertThat(
            problems(
                () ->
                    documents(
                        "{'properties': {'a': {'type': 'array', 'items': {'type': 'string'}, 'contains': {}, 'minContains': 2}}}")))
        .singleElement()
        .asString()
        .contains("/credentialSubject/a", "minContains");
  }

  @Test
  void aDescriptionStaysTextInTheVocabulary() {
    assertThat(
            documents("{'properties': {'a': {'type': 'string', 'description': '<b>[x](y)\\n# z'}}}")
                .vocabulary())
        .isEqualTo("# a\n\n\\<b\\>\\[x\\](y) \\# z\n");
  }

  @Test
  void theDraft7SchemaJudgesSubjectsAsTheOriginalDoes() {
    Definition translated =
        read(
            documents(
                    "{'allOf': [{'properties': {'a': {'type': 'integer', 'exclusiveMinimum': 0}}}], 'unevaluatedProperties': false, 'dependentRequired': {'a': ['b']},"
                        + " 'properties': {'b': {'$ref': '#/properties/credentialSubject/$defs/pair', 'maxItems': 2}},"
                        + " '$defs': {'pair': {'type': 'array', 'prefixItems': [{'const': 'x'}], 'items': {'type': 'string', 'maxLength': 1}}}}")
                .schema());
    assertThat(
            subjectProblems(
                translated, json("{'id': 'did:a:b', 'type': 'ClubCard', 'a': 1, 'b': ['x', 'y']}")))
        .isEmpty();
    for (String subject :
        List.of(
            "{'a': 0, 'b': []}",
            "{'a': 1}",
            "{'b': ['y']}",
            "{'b': ['x', 'yy']}",
            "{'b': ['x', 'y', 'z']}",
            "{'c': 1}")) {
      assertThat(subjectProblems(translated, json(subject))).as(subject).hasSize(1);
    }
  }

  @Test
  void realSchemasKeepTheirVerdictsInDraft7() {
    int expressed = 0;
    for (JsonObject row : Shared.lines("corpus/subjects.jsonl")) {
      JsonObject schema = Shared.read("corpus/" + row.getString("schema")).asJsonObject();
      PolygonDocuments documents;
      try {
        documents = documents(read(schema));
      } catch (Failure inexpressible) {
        assertThat(inexpressible.getMessage()).contains("cannot be expressed");
        continue;
      }
      expressed++;
      Definition original = read(schema);
      Definition translated = read(documents.schema());
      for (JsonValue subject :
          Stream.concat(row.getJsonArray("valid").stream(), row.getJsonArray("invalid").stream())
              .toList()) {
        assertThat(subjectProblems(translated, subject).isEmpty())
            .as("%s %s", row.get("schema"), subject)
            .isEqualTo(subjectProblems(original, subject).isEmpty());
      }
    }
    assertThat(expressed).isGreaterThan(80);
  }

  private static List<Problem> subjectProblems(Definition definition, JsonValue subject) {
    return definition
        .problems(definition.envelope().wrap(Header.SAMPLE, URL, subject.asJsonObject()))
        .stream()
        .filter(problem -> !problem.path().equals("/credentialSubject/id"))
        .toList();
  }
}
