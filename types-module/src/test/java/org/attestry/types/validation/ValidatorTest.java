package org.attestry.types.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.problems;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ValidatorTest {
  private static List<String> check(Draft draft, String schema, JsonValue data) {
    return Validator.of(
            SchemaGraph.link(json(schema), SchemaGraph.NOWHERE, draft, SchemaSource.of(Map.of())))
        .problems(data)
        .stream()
        .map(Problem::toString)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void everyDraftRefusesTheThirtiethOfFebruaryAndAFinalLineBreak(Draft draft) {
    assertThat(check(draft, "{'format': 'date-time'}", Documents.string("2023-02-30T00:00:00Z")))
        .singleElement()
        .asString()
        .contains("date-time");
    assertThat(check(draft, "{'format': 'date-time'}", Documents.string("2024-02-29T00:00:00Z")))
        .isEmpty();
    assertThat(check(draft, "{'pattern': '^[0-9]+$'}", Documents.string("12\n")))
        .singleElement()
        .asString()
        .contains("pattern");
  }

  @ParameterizedTest
  @EnumSource
  void aLongValueDoesNotOverflowAPattern(Draft draft) {
    assertThat(check(draft, "{'pattern': '^(a|b)*$'}", Documents.string("ab".repeat(10_000))))
        .isEmpty();
    assertThat(check(draft, "{'pattern': '^(a|b)*$'}", Documents.string("ab".repeat(10_000) + "c")))
        .hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"DRAFT_7", "DRAFT_2020_12"})
  void aPatternThatWouldRunForEverIsStopped(Draft draft) {
    assertThat(
            check(
                draft,
                "{'pattern': '^(a|a|aa)*(a*)\\\\2[^a]$'}",
                Documents.string("a".repeat(200))))
        .singleElement()
        .asString()
        .contains("limit of 1 second");
  }

  @ParameterizedTest
  @EnumSource
  void aSchemaThatRefersToItselfWithoutProgressIsRefused(Draft draft) {
    assertThat(problems(() -> check(draft, "{'allOf': [{'$ref': '#'}]}", JsonValue.NULL)))
        .hasSize(1);
    assertThat(
            check(
                draft,
                "{'properties': {'next': {'$ref': '#'}}, 'type': 'object'}",
                json("{'next': {'next': 1}}")))
        .containsExactly("/next/next: expected an object, got 1");
  }

  @Test
  void theNewerKeywordsAreEnforced() {
    assertThat(
            check(
                Draft.DRAFT_2020_12,
                "{'properties': {'a': {'prefixItems': [{'type': 'string'}]}}, 'dependentRequired': {'a': ['b']}, 'unevaluatedProperties': false}",
                json("{'a': [1], 'c': 1}")))
        .containsExactly(
            "/a/0: expected a string, got 1",
            "/b: is required with \"a\"",
            "/c: is not allowed here");
  }
}
