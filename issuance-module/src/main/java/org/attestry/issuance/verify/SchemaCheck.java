package org.attestry.issuance.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.CredentialType;

/** Checks a credential against its type, where the type is known here. */
final class SchemaCheck {
  private static final Set<String> SCHEMA_TYPES =
      Set.of("JsonSchema", "JsonSchema2023", "JsonSchemaValidator2018");
  private static final int MAX_SCHEMAS = 5;

  private SchemaCheck() {}

  static Check against(CredentialType type, JsonObject credential) {
    List<Problem> problems = type.definition().problems(Proven.withoutProof(credential));
    return problems.isEmpty()
        ? Check.PASSED
        : Check.failed("Schema Mismatch: " + Failure.invalid(problems).getMessage());
  }

  /** Another issuer's credential, against each schema that it names and that is known. */
  static Check ofForeign(JsonObject credential, Function<String, List<CredentialType>> known) {
    List<JsonValue> references = Documents.findOneOrMany(credential, "credentialSchema");
    if (references.size() > MAX_SCHEMAS) {
      return Check.failed(
          "Schema Mismatch: it names more than the limit of " + MAX_SCHEMAS + " schemas");
    }
    Check result = Check.SKIPPED;
    for (JsonValue reference : references) {
      List<CredentialType> candidates =
          Documents.findText(reference, "id").map(known).orElse(List.of());
      if (!candidates.isEmpty() && result.error().isEmpty()) {
        result = againstAny(candidates, reference, credential);
      }
    }
    return result;
  }

  /** An {@code $id} is not unique: a project may have imported several versions under one. */
  private static Check againstAny(
      List<CredentialType> candidates, JsonValue reference, JsonObject credential) {
    if (Documents.findText(reference, "type").filter(SCHEMA_TYPES::contains).isEmpty()) {
      return Check.failed("Schema Mismatch: /credentialSchema/type: expected JsonSchema");
    }
    Check newest = against(candidates.get(0), credential);
    return newest.error().isPresent()
            && candidates.stream()
                .skip(1)
                .anyMatch(older -> against(older, credential).error().isEmpty())
        ? Check.PASSED
        : newest;
  }
}
