package org.attestry.wallets.dcql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  private static final JsonObject DIPLOMA =
      json(
          "{'name': 'Odile', 'year': 2029, 'address': {'city': 'Dole', 'zip': '39100'}, 'marks': [{'in': 'Clay', 'is': 'A'}, {'...': ''}, {'in': 'Glaze', 'is': 'B'}]}");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'multiple': false | {}
      'claims': [{'path': ['address', 'city']}] | {'address': {'city': 'Dole'}}
      'claims': [{'path': ['marks', null, 'is']}] | {'marks': [{'is': 'A'}, {'is': 'B'}]}
      'claims': [{'path': ['marks', 2]}] | {'marks': [{'in': 'Glaze', 'is': 'B'}]}
      'claims': [{'path': ['marks', null, 'is'], 'values': ['B']}] | {'marks': [{'is': 'B'}]}
      'claims': [{'path': ['year'], 'values': [2028, 2029]}] | {'year': 2029}
      'claims': [{'id': 'a', 'path': ['age']}, {'id': 'y', 'path': ['year']}, {'id': 'n', 'path': ['name']}], 'claim_sets': [['a'], ['y'], ['n']] | {'year': 2029}
      'trusted_authorities': [{'type': 'aki', 'values': ['other', 'ours']}] | {}
      """)
  void onlyWhatWasAskedForIsKept(String asked, String kept) {
    assertThat(excerpt(asked)).isEqualTo(json(kept));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'claims': [{'path': ['age']}]",
        "'claims': [{'path': ['name']}, {'path': ['address', 'street']}]",
        "'claims': [{'path': ['marks', 1]}]",
        "'claims': [{'path': ['year'], 'values': ['2029']}]",
        "'claims': [{'path': ['name', null]}]",
        "'trusted_authorities': [{'type': 'aki', 'values': ['other']}]"
      })
  void aCredentialThatDoesNotShowItIsRefused(String asked) {
    CredentialQuery query = read(one(asked)).credentials().get(0);

    assertThatThrownBy(() -> query.excerpt(candidate())).isInstanceOf(Failure.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'claims': [] | /credentials/0/claims
      'claims': [{'path': []}] | /credentials/0/claims/0/path
      'claims': [{'path': ['a', -1]}] | /credentials/0/claims/0/path
      'claims': [{'path': ['a'], 'value': ['x']}] | /credentials/0/claims/0/value
      'claims': [{'path': ['a'], 'values': [{}]}] | /credentials/0/claims/0/values
      'claims': [{'id': 'a', 'path': ['a']}], 'claim_sets': [['b']] | /credentials/0/claim_sets/0/0
      'trusted_authorities': [{'type': 'etsi_tl', 'values': ['x']}] | /credentials/0/trusted_authorities/0/type
      'require_cryptographic_holder_binding': false | /credentials/0/require_cryptographic_holder_binding
      """)
  void aFaultIsNamedByItsPlace(String asked, String place) {
    assertThat(catchThrowableOfType(Failure.class, () -> read(one(asked))).problems())
        .extracting(Problem::path)
        .containsExactly(place);
  }

  @Test
  void onlyAWholeOptionOfASetCounts() {
    String each = "{'id': '%s', 'format': 'mso_mdoc', 'meta': {'doctype_value': 'x'}}";
    Query query =
        read(
            "{'credentials': [%s], 'credential_sets': [{'options': [['a'], ['b', 'c']]}, {'options': [['d']], 'required': false}]}"
                .formatted(
                    Stream.of("a", "b", "c", "d")
                        .map(each::formatted)
                        .collect(Collectors.joining(", "))));

    assertThat(query.met(Set.of("a", "b"))).containsExactly("a");
    assertThat(query.met(Set.of("b", "c", "d"))).containsExactlyInAnyOrder("b", "c", "d");
    assertThatThrownBy(() -> query.met(Set.of("b", "d")))
        .hasMessageContaining("lacks a or b with c");
  }

  private static JsonObject excerpt(String asked) {
    return read(one(asked)).credentials().get(0).excerpt(candidate());
  }

  private static CredentialQuery.Candidate candidate() {
    return new CredentialQuery.Candidate(List.of("diploma"), List.of("ours"), DIPLOMA);
  }

  private static String one(String members) {
    return "{'credentials': [{'id': 'it', 'format': 'dc+sd-jwt', 'meta': {'vct_values': ['diploma']}, "
        + members
        + "}]}";
  }

  private static Query read(String text) {
    Field field = Field.root(json(text));
    Query query = Query.read(field);
    field.finish();
    return query;
  }
}
