package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import org.attestry.harness.OverHttp;
import org.attestry.harness.Stranger;
import org.attestry.identity.did.Did;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.Test;

class VerificationIT extends OverHttp {
  private final Stranger stranger = new Stranger();

  @Test
  void theAnswerHasEachCheckAndOnlyTrustDependsOnWhoAsks() {
    JsonObject credential = api.issue(api.openTemplate());
    JsonObject expected =
        json(
            "{'isValid': true, 'error': null, 'issuer': %s, 'issuedHere': true, 'checks': {'proof': 'passed', 'schema': 'passed', 'dates': 'passed', 'status': 'passed'}, 'format': 'EthereumEip712Signature2021', 'trusted': true, 'claims': %s}",
            credential.getValue("/issuer/id"), credential.get("credentialSubject"));
    assertThat(api.verify(credential)).isEqualTo(expected);
    assertThat(root.post("credentials/verify", "{'credential': %s}", credential).ok())
        .isEqualTo(Documents.with(expected, "/trusted", JsonValue.FALSE));
    assertThat(api.verify(Documents.sorted(credential))).isEqualTo(expected);
  }

  @Test
  void whateverTheSchemaAllowsIsIssuedUnchangedAndSigned() {
    JsonObject subject =
        json(
            "{'flags': [true, false], 'grid': [['a'], ['b', 'c']], 'benefits': [], 'empty': {}, 'balance': -1, 'gpa': 3.5, 'note': null, 'mixed': ['a', 1]}");
    JsonObject credential = api.issue(api.openTemplate(), subject);
    assertThat(credential.getJsonObject("credentialSubject")).containsAllEntriesOf(subject);
    assertThat(api.verdict(credential)).isEqualTo("valid");
    for (String name : subject.keySet()) {
      String path = "/credentialSubject/" + name;
      assertThat(api.verdict(Documents.with(credential, path, Documents.string("false"))))
          .isEqualTo("Invalid Proof");
      assertThat(api.verdict(Json.createPointer(path).remove(credential)))
          .isEqualTo("Invalid Proof");
    }
  }

  @Test
  void aForgeryThatCopiesOurIdsWasNotIssuedHere() {
    JsonObject verdict = api.verify(stranger.sign(api.issue(api.openTemplate())));
    assertThat(verdict.getBoolean("issuedHere")).isFalse();
    assertThat(verdict.getString("issuer")).isEqualTo(stranger.did.value());
    assertThat(verdict.getString("error")).startsWith("Status Unknown");
  }

  @Test
  void aSignatureByAnotherKeyIsNotTheIssuers() {
    JsonObject ours = api.issue(api.openTemplate());
    Did us = new Did(ours.getJsonObject("issuer").getString("id"));
    assertThat(api.verdict(stranger.signAs(us, ours))).isEqualTo("Invalid Proof");
  }

  @Test
  void aCredentialThatNamesNoStatusHasThatCheckSkipped() {
    JsonObject verdict = api.verify(stranger.sign(json("{'credentialSubject': {'a': 1}}")));
    assertThat(verdict.getBoolean("isValid")).isTrue();
    assertThat(verdict.get("checks"))
        .isEqualTo(
            json(
                "{'proof': 'passed', 'schema': 'skipped', 'dates': 'passed', 'status': 'skipped'}"));
  }

  @Test
  void datesAreCheckedUnderBothSetsOfNames() {
    Map.of(
            "'validUntil': '2020-01-01T00:00:00Z'", "Credential Expired",
            "'validUntil': '2200-01-01', 'expirationDate': '2020-01-01'", "Credential Expired",
            "'expirationDate': 'soon'", "Credential Expired",
            "'validFrom': '2200-01-01T00:00:00Z'", "Credential Not Yet Valid",
            "'issuanceDate': '2200-01-01T00:00:00Z'", "Credential Not Yet Valid")
        .forEach(
            (dates, error) ->
                assertThat(api.verdict(stranger.sign(json("{" + dates + "}"))))
                    .as(dates)
                    .isEqualTo(error));
  }

  @Test
  void anotherIssuersSchemaIsLookedUpAmongTheCallersTypesOnly() {
    api.type(
        json(
            "{'$id': 'https://schemas.example/age', 'properties': {'credentialSubject': {'required': ['age']}}}"));
    String claim =
        "{'credentialSchema': {'id': 'https://schemas.example/age', 'type': 'JsonSchema'}, 'credentialSubject': %s}";
    assertThat(api.verdict(stranger.sign(json(claim, "{\"age\": 1}")))).isEqualTo("valid");
    assertThat(api.verdict(stranger.sign(json(claim, "{}")))).isEqualTo("Schema Mismatch");
    assertThat(root.newProject().verdict(stranger.sign(json(claim, "{}")))).isEqualTo("valid");
  }

  @Test
  void crossmintsCredentialsHaveAGoodProofAndAStatusThatIsNotKnownHere() {
    for (String file : List.of("signed-2024-07.json", "signed-2024-04-uint64.json")) {
      JsonObject verdict = api.verify(Shared.read("corpus/crossmint/" + file));
      assertThat(verdict.get("checks"))
          .isEqualTo(
              json(
                  "{'proof': 'passed', 'schema': 'skipped', 'dates': 'passed', 'status': 'unknown'}"));
      assertThat(verdict.getString("error")).startsWith("Status Unknown");
    }
  }

  @Test
  void somethingThatIsNoCredentialIsInvalidAndNoCredentialAtAllIsABadRequest() {
    assertThat(api.verdict(json("{}"))).isEqualTo("Invalid Proof");
    assertThat(api.post("credentials/verify", "{'credential': 'text'}").invalid())
        .containsExactly("/credential");
    assertThat(api.post("credentials/verify", "{}").invalid()).containsExactly("/credential");
  }
}
