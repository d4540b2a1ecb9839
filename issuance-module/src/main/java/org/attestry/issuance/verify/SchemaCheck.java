package org.attestry.issuance.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.CredentialType;

/** Checks a credential against its type, where the type is known here. */
final class SchemaCheck {
  private static final Set<String> SCHEMA_TYPES =
      Set.of(
          "JsonSchema",
          "JsonSchema2023",
          "JsonSchemaValidator2018",
          "JsonSchemaValidator2019",
          "FullJsonSchemaValidator2021",
          "1EdTechJsonSchemaValidator2019",
          "IMSJsonSchemaValidator2019");

  /** Validators that are in use for something else than a bare JSON Schema. */
  private static final Pattern OTHER_TYPES =
      Pattern.compile(".*Validator.*|.*Schema\\d{4}|JsonSchemaCredential.*");

  private static final int MAX_SCHEMAS = 5;

  private SchemaCheck() {}

  /**
   * Only a credential that satisfies the schema as it stands has passed. One that falls short only
   * in what its issuer had to add, or in an envelope that the type is known to refuse, is skipped.
   *
   * @param asIssued takes out what was added after the credential was checked against its type
   */
  static Check against(
      CredentialType type, JsonObject credential, UnaryOperator<JsonObject> asIssued) {
    if (type.definition().accepts(credential)) {
      return Check.PASSED;
    }
    List<Problem> problems =
        type.definition().problems(asIssued.apply(Proven.withoutProof(credential)));
    return problems.isEmpty()
        ? Check.SKIPPED
        : Check.failed("Schema Mismatch: " + Failure.invalid(problems).getMessage());
  }

  /** Another issuer's credential, against each schema that it names and that is known. */
  static Check ofForeign(JsonObject credential, Function<String, List<CredentialType>> known) {
    List<JsonValue> references = Documents.findOneOrMany(credential, "credentialSchema");
    if (references.size() > MAX_SCHEMAS) {
      return Check.failed(
          "Schema Mismatch: it names more than the limit of " + MAX_SCHEMAS + " schemas");
    }
    List<Check> checks = new ArrayList<>();
    for (JsonValue reference : references) {
      List<CredentialType> candidates =
          Documents.findText(reference, "id").map(known).orElse(List.of());
      if (!candidates.isEmpty()) {
        checks.add(againstAny(candidates, reference, credential));
      }
    }
    return Check.first(checks, Check.Outcome.FAILED, Check.Outcome.SKIPPED, Check.Outcome.PASSED);
  }

  /** An {@code $id} is not unique: a project may have imported several versions under one. */
  private static Check againstAny(
      List<CredentialType> candidates, JsonValue reference, JsonObject credential) {
    List<String> validators =
        Documents.findOneOrMany(reference, "type").stream()
            .flatMap(type -> Documents.findText(type).stream())
            .toList();
    if (validators.stream().noneMatch(SCHEMA_TYPES::contains)) {
      return validators.stream().anyMatch(OTHER_TYPES.asMatchPredicate())
          ? Check.SKIPPED
          : Check.failed("Schema Mismatch: /credentialSchema/type: expected JsonSchema");
    }
    List<Check> checks = new ArrayList<>();
    for (CredentialType candidate : candidates) {
      Check check = against(candidate, credential, UnaryOperator.identity());
      if (check.equals(Check.PASSED)) {
        return check;
      }
      checks.add(check);
    }
    return Check.first(checks, Check.Outcome.SKIPPED, Check.Outcome.FAILED);
  }
}
