package org.attestry.formats.jsonld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.rdf.Canonicalizer;
import org.attestry.formats.rdf.Term;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.formats.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
  private static final String VOCABULARY =
      "\"@context\": {\"@vocab\": \"urn:v:\"}, \"@id\": \"urn:s\", ";

  private static String statements(String members) {
    Graph graph =
        Graph.of(Samples.json("{" + VOCABULARY + members + "}"), new Fetches(DocumentSource.NONE));
    return Canonicalizer.text(graph.quads(), Sha.SHA_256, new Budget());
  }

  @ParameterizedTest
  @CsvSource({
    "42.0,42,integer",
    "-0.0,0,integer",
    "1e20,100000000000000000000,integer",
    "-1e21,-1.0E21,double",
    "0.5,5.0E-1,double",
    "1.23456789,1.23456789E0,double",
    "1e-7,1.0E-7,double"
  })
  void numbersAreWrittenAsTheStandardSays(String number, String text, String type) {
    assertThat(statements("\"n\": " + number))
        .isEqualTo("<urn:s> <urn:v:n> \"%s\"^^<%s> .\n", text, Term.XSD + type);
  }

  @Test
  void aJsonLiteralKeepsItsNumbers() {
    assertThat(statements("\"n\": {\"@type\": \"@json\", \"@value\": [-0.5, 1.23456789]}"))
        .contains("\"[-0.5,1.23456789]\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"first name\": 1",
        "\"@made-up\": 1",
        "\"@index\": \"x\"",
        "\"@type\": \"two words\"",
        "\"a\": {\"@id\": \"relative\"}",
        "\"a\": {\"@value\": 1, \"b\": 2}",
        "\"a\": {\"@context\": null, \"b\": 2}",
        "\"_:p\": 1",
        "\"@included\": {\"a\": 1}"
      })
  void whatWouldGoUnsignedIsRefusedByItsPlace(String member) {
    assertThat(refusal(() -> statements(member)).getMessage())
        .startsWith("/" + member.substring(1, member.indexOf('"', 1)));
  }

  @Test
  void theSignedViewKeepsAListsOrderAndSortsASet() {
    Graph graph =
        Graph.of(
            Samples.json("{" + VOCABULARY + "\"l\": {\"@list\": [3, 1, 3]}, \"s\": [3, 1, 3]}"),
            new Fetches(DocumentSource.NONE));
    assertThat(graph.signedView(new Budget()))
        .hasToString("{\"id\":\"urn:s\",\"urn:v:l\":[3,1,3],\"urn:v:s\":[1,3]}");
  }
}
