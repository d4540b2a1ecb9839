package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class BuiltInTypesIT extends OverHttp {
  private static final Map<String, String> CROSSMINT =
      Map.of(
          "ProofOfEmployment", "{'position': 'a', 'department': 'b', 'startDate': 'c'}",
          "CourseCompletionCertificate", "{'course': 'a', 'grade': 'b'}",
          "Membership",
              "{'organizationName': 'a', 'membershipType': 'b', 'issueDate': 'c', 'benefits': [], 'status': 'd'}",
          "EventParticipation",
              "{'eventName': 'a', 'eventDate': 'b', 'location': 'c', 'description': 'd'}");

  private JsonObject issued(String type, String subject) {
    String template = api.template(type);
    JsonObject credential = api.issue(template, json(subject));
    assertThat(api.verdict(credential)).as(type).isEqualTo("valid");
    return credential;
  }

  @Test
  void crossmintsExamplesIssueInBothForms() {
    for (String owner :
        List.of("bfb292e7-2700-4924-9213-478f3d71f2d8", "5fe6040e-07a1-48bb-97a3-b588a7e927d2")) {
      CROSSMINT.forEach((name, subject) -> issued("crossmint:" + owner + ":" + name, subject));
    }
    assertThat(issued("courseCompletionExample", "{'course': 'a', 'grade': 'b'}"))
        .containsKey("validFrom");
  }

  @Test
  void discosAndPolygonIdsExamplesGetTheOlderEnvelope() {
    Map.of(
            "MembershipCredential",
            "{'organization': 'a'}",
            "ProofOfMintCredential",
            "{'dateOfMint': '2024-02-29'}",
            "BetaUserCredential",
            "{}",
            "ProofOfDaoLongevity",
            "{'entryDate': 20220402}")
        .forEach(
            (type, subject) ->
                assertThat(issued(type, subject))
                    .containsKey("issuanceDate")
                    .doesNotContainKey("validFrom"));
    assertThat(
            api.tryIssue(api.template("SnapsCredential"), Client.ODILE, json("{'snapsType': 'x'}"))
                .invalid())
        .containsExactly("/credential/subject/snapsType");
  }

  @Test
  void aLibraryTypeIsAnOrdinaryType() {
    assertThat(issued("FullNameCredential", "{'firstName': 'Odile'}").get("type"))
        .hasToString("[\"VerifiableCredential\",\"FullNameCredential\"]");
    assertThat(
            api.tryIssue(api.template("SsnCredential"), Client.ODILE, json("{'ssn': '12'}"))
                .invalid())
        .containsExactly("/credential/subject/ssn");
    api.tryIssue(api.template("AddressCredential"), Client.ODILE, json("{}")).error(400);
  }

  @Test
  void theLibraryIsServedWithoutAKey() {
    JsonObject bare = anyone.get("/api/jsonSchema/FirstNameCredential").ok();
    assertThat(bare)
        .containsAllEntriesOf(
            json("{'$id': 'FirstNameCredential', 'type': 'object', 'required': ['firstName']}"));
    assertThat(bare.getValue("/properties/firstName").asJsonObject())
        .containsKeys("title", "description", "examples", "displayFormat");
    assertThat(anyone.get("/api/v2/jsonSchema").ok())
        .hasSize(49)
        .containsEntry("FirstNameCredential", bare);
    assertThat(anyone.get("/api/jsonSchema/FullNameCredential").ok())
        .containsAllEntriesOf(
            json(
                "{'allOf': [{'$ref': 'FirstNameCredential'}, {'$ref': 'LastNameCredential'}, {'$ref': 'MiddleNameCredential'}]}"));
    JsonObject described = anyone.get("/api/schema/FirstNameCredential").ok();
    assertThat(described.get("json")).isEqualTo(bare);
    assertThat(described.getValue("/attributes/attributes/0").asJsonObject())
        .containsOnlyKeys("key", "label", "comment");
    assertThat(anyone.get("/api/schema").ok().getJsonObject("CityCredential"))
        .containsOnlyKeys("json", "jsonLD");
    assertThat(anyone.get("/api/schema/DobCredential").json())
        .containsAllEntriesOf(json("{'name': 'NotFound', 'code': 404, 'className': 'not-found'}"));
  }

  @Test
  void polygonIdDocumentsNameEachOtherAndNeedNoKey() {
    JsonObject uris =
        anyone
            .get("credentials/types/ProofOfDaoLongevity/polygon-id/schema.json")
            .ok()
            .getValue("/$metadata/uris")
            .asJsonObject();
    assertThat(anyone.get(uris.getString("jsonSchema")).ok().getString("$schema"))
        .contains("draft-07");
    Answer context = anyone.get(uris.getString("jsonLdContext"));
    assertThat(context.headers().firstValue("Content-Type")).contains("application/ld+json");
    String vocabulary =
        Documents.findText(
                Documents.parse(context.text()).getValue("/@context/0"),
                "ProofOfDaoLongevity",
                "@context",
                "vocab")
            .orElseThrow();
    assertThat(anyone.get(vocabulary).text()).startsWith("# entryDate\n");
    assertThat(anyone.get("credentials/types/LineTypeCredential/polygon-id/vocab.md").invalid())
        .containsExactly("/credentialSubject/type");
  }
}
