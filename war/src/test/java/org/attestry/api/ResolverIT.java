package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.harness.Business.EMAIL;
import static org.attestry.harness.Business.PHONE;
import static org.attestry.harness.Business.item;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.harness.TestDatabase;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ResolverIT extends OverHttp {
  private static final String PALO_ALTO =
      "{'line1': '5320 Newell Rd', 'city': 'Palo Alto', 'state': 'CA', 'zipCode': '94303', 'country': 'US'}";
  private static final String SAN_FRANCISCO =
      "{'line1': '9536 Meadow Dr', 'line2': 'Apt 301', 'city': 'San Francisco', 'state': 'CA', 'zipCode': '94112', 'country': 'US'}";
  private static final String PARTS =
      Stream.of("Line1", "Line2", "City", "State", "ZipCode", "Country")
          .map(name -> "{'type': '" + name + "Credential'}")
          .collect(Collectors.joining(", ", "'type': 'AddressCredential', 'children': [", "]"));
  private Business shop;

  @BeforeEach
  void issue() {
    shop = new Business(api);
    shop.issue(
        "{'type': 'AddressCredential', 'data': " + SAN_FRANCISCO + "}",
        item("Email", "richard@hooli.com"));
    shop.issue(
        "{'type': 'AddressCredential', 'verificationMethod': 'credit_bureau', 'data': "
            + PALO_ALTO
            + "}",
        item("Email", "richard@piedpiper.net"),
        "{'type': 'FullNameCredential', 'data': {'firstName': 'Richard', 'lastName': 'Hendricks'}}",
        item("BirthDate", "1989-08-01"),
        item("Ssn", "000456789"));
  }

  @Test
  void theTypesPagesExamplesOfChildrenAndMulti() {
    String email = "'type': 'EmailCredential'";
    Map.of(
            PARTS,
            "{'address': " + PALO_ALTO + "}",
            PARTS + ", 'multi': false",
            "{'address': " + PALO_ALTO + "}",
            PARTS + ", 'multi': true",
            "{'address': [" + PALO_ALTO + ", " + SAN_FRANCISCO + "]}",
            email,
            "{'email': 'richard@piedpiper.net'}",
            email + ", 'multi': false",
            "{'email': 'richard@piedpiper.net'}",
            email + ", 'multi': true",
            "{'email': ['richard@piedpiper.net', 'richard@hooli.com']}",
            PARTS.replace("Credential'}", "Credential', 'mandatory': 'if_available'}")
                + ", 'multi': true",
            "{'address': [" + PALO_ALTO + ", " + SAN_FRANCISCO + "]}")
        .forEach(
            (request, expected) -> {
              JsonObject entity = shop.entity("{" + request + "}");
              assertThat(entity.get("credentials")).isEqualTo(json(expected));
              assertThat(
                      blanked(
                          Documents.find(entity, "metadata", "credentials", "id").orElseThrow()))
                  .isEqualTo(blanked(json(expected)));
            });
  }

  @Test
  void theTypesPagesWholeEntity() {
    JsonObject entity = shop.set("{'oneClick': {'riskSignals': 'advanced'}}").entity();
    assertThat(entity.get("identifiers")).isEqualTo(json("{'phone': '%s'}", PHONE));
    assertThat(entity.get("credentials"))
        .isEqualTo(
            json(
                "{'fullName': {'firstName': 'Richard', 'lastName': 'Hendricks'}, 'address': [%s, %s], 'birthDate': '1989-08-01', 'ssn': '000456789'}",
                PALO_ALTO, SAN_FRANCISCO));
    JsonObject metadata = entity.getJsonObject("metadata");
    assertThat(metadata.get("identifiers"))
        .isEqualTo(
            json(
                "{'verificationMethod': {'phone': 'customer_otp'}, 'riskSignals': {"
                    + "'overall': {'score': 0, 'level': 'low', 'recommendation': 'allow', 'reasonCodes': ['OCR10010']},"
                    + "'phone': {'carrier': {'id': 0, 'name': 'Unknown'}, 'reasonCodes': ['OCR20010', 'OCR20004']}, 'email': {'reasonCodes': []}}}"));
    assertThat(metadata.getJsonObject("credentials"))
        .containsOnlyKeys(
            "id", "verificationMethod", "status", "issuanceDate", "expirationDate", "issuerUuid");
    assertThat(metadata.getValue("/credentials/verificationMethod/address/0/city"))
        .isEqualTo(Documents.string("credit_bureau"));
  }

  @Test
  void aMandatoryChildPicksTheCandidateAndAnUnmetOneFails() {
    assertThat(
            shop.values(
                "{'type': 'AddressCredential', 'children': [{'type': 'Line2Credential', 'mandatory': 'yes'}, {'type': 'CityCredential'}]}",
                "{'type': 'FirstNameCredential'}",
                "{'type': 'DobCredential'}"))
        .isEqualTo(
            json(
                "{'address': {'line2': 'Apt 301', 'city': 'San Francisco'}, 'firstName': 'Richard'}"));
    assertThat(
            shop.ask(
                    "'credentialRequests': [{'type': 'FullNameCredential', 'children': [{'type': 'MiddleNameCredential', 'mandatory': 'yes'}]}]")
                .code())
        .isEqualTo("OCE007");
    assertThat(
            shop.ask("'credentialRequests': [{'type': 'DobCredential', 'required': true}]").code())
        .isEqualTo("OCE007");
    assertThat(shop.values("{'type': 'SsnCredential', 'issuers': ['" + UUID.randomUUID() + "']}"))
        .isEmpty();
  }

  @Test
  void aMalformedRequestNamesItsPlace() {
    Map.of(
            "{'type': 'SsnCredential', 'children': [{'type': 'CityCredential'}]}",
                "/credentialRequests/0/children",
            "{'type': 'FullNameCredential', 'children': [{'type': 'CityCredential'}]}",
                "/credentialRequests/0/children/0/type",
            "{'type': 'SsnCredential', 'mandatory': 'maybe'}", "/credentialRequests/0/mandatory",
            "{'type': 'SsnCredential'}, {'type': 'SsnCredential'}", "/credentialRequests/1/type",
            "{'type': 'CityCredential'}, {'type': 'StateCredential'}", "AddressCredential")
        .forEach(
            (requests, place) ->
                assertThat(shop.ask("'credentialRequests': [" + requests + "]").text())
                    .contains("bad-request", place));
  }

  @Test
  void aMisspeltMemberIsRefusedWhereAnUnknownOnePasses() {
    Map.of(
            "'credentialRequest': [{'type': 'FirstNameCredential'}]",
                "did you mean credentialRequests?",
            "'credential_requests': []", "did you mean credentialRequests?",
            "'credentialRequests': [{'type': 'SsnCredential', 'issuer': ['x']}]",
                "/credentialRequests/0/issuer",
            "'credentialRequests': [{'type': 'FullNameCredential', 'children': [{'type': 'LastNameCredential', 'mandatroy': 'yes'}]}]",
                "/credentialRequests/0/children/0/mandatroy")
        .forEach(
            (members, hint) -> assertThat(shop.ask(members).text()).contains("bad-request", hint));
    assertThat(
            shop.values(
                "{'type': 'SsnCredential', 'description': 'For tax', 'allowUserInput': true}"))
        .containsOnlyKeys("ssn");
  }

  @Test
  void whatIsSaidOfAThingOrIsNotValidYetIsNoFact() {
    String template = api.template("courseCompletionExample");
    for (String credential :
        List.of(
            "{'subject': {'id': 'urn:pot:7', 'course': 'Pottery', 'grade': 'A'}}",
            "{'subject': {'course': 'Pottery', 'grade': 'A'}, 'validFrom': '2134-02-02'}")) {
      api.post(
              "credentials/templates/" + template + "/vcs",
              "{'recipient': 'email:%s', 'credential': %s}",
              EMAIL,
              credential)
          .ok();
    }
    assertThat(shop.values("{'type': 'courseCompletionExample'}", "{'type': 'LastNameCredential'}"))
        .containsOnlyKeys("lastName");
  }

  @Test
  void anyRegisteredTypeCanBeAskedForWithItsProof() {
    JsonObject credential =
        api.tryIssue(
                api.template("courseCompletionExample"),
                "email:" + EMAIL,
                json("{'course': 'Pottery', 'grade': 'A'}"))
            .ok()
            .getJsonObject("credential");
    JsonObject entity =
        shop.ask(
                "'includeProofs': true, 'credentialRequests': [{'type': 'courseCompletionExample'}, {'type': 'LastNameCredential'}]")
            .created()
            .getJsonObject("identity");
    assertThat(entity.get("credentials"))
        .isEqualTo(
            json(
                "{'courseCompletionExample': {'course': 'Pottery', 'grade': 'A'}, 'lastName': 'Hendricks'}"));
    assertThat(entity.getJsonArray("verifiableCredentials"))
        .hasSize(2)
        .startsWith(credential)
        .allMatch(proof -> api.verdict(proof).equals("valid"));
    assertThat(entity.toString()).doesNotContain("Richard");
  }

  @Test
  void theDemoClientsGetAnswersOfTheContractsShape() {
    Map<String, JsonObject> answers = new HashMap<>();
    List<JsonObject> calls = Shared.objects("corpus/verified/client-requests.json");
    Business demo = new Business(root.newProject());
    for (int index = calls.size() - 1; index >= 0; index--) {
      JsonObject call = calls.get(index);
      Client client =
          demo.verified()
              .with(
                  "Authorization",
                  call.getString("authorization").replace("test-key", demo.project().key()));
      Answer answer =
          client.send(
              call.getString("method"),
              "/api" + call.getString("path"),
              call.containsKey("body") ? Documents.bytes(call.get("body")) : new byte[0]);
      if (call.getString("path").contains("u1")) {
        assertThat(answer.code()).isEqualTo("OCE015");
      } else {
        answers.put(call.getString("path"), answer.created());
      }
    }
    assertThat(answers.get("/credentials").getJsonArray("credentials")).hasSize(12);
    assertThat(answers.get("/v2/1-click")).containsOnlyKeys("uuid", "identity");
    assertThat(answers.get("/1-click")).containsOnlyKeys("uuid", "identity", "match");
    assertThat(answers.get("/hasMatchingCredentials"))
        .containsOnlyKeys("match", "requestId", "url");
  }

  @Test
  @Tag("postgresql")
  void aDisclosureIsAuditedWithoutItsValues() {
    shop.values("{'type': 'FullNameCredential'}");
    assertThat(
            TestDatabase.query(
                settings(),
                "select target from audit_entry where event = 'FactsDisclosed' and project_id = '"
                    + shop.id()
                    + "'"))
        .singleElement()
        .asString()
        .endsWith(": fullName.firstName, fullName.lastName]");
  }

  private static String blanked(JsonValue value) {
    return Documents.sorted(value).toString().replaceAll("([:\\[,])\"[^\"]*\"(?!:)", "$1_");
  }

  @Test
  void simultaneousAskersEachGetTheirOwnProjectsFactsOfTheirOwnPerson() {
    List<Business> shops =
        List.of(new Business(root.newProject()), new Business(root.newProject()));
    IntFunction<String> whom = index -> "'phone': '+150355501%02d'".formatted(index / 2);
    AtOnce.run(
        40,
        index ->
            shops.get(index % 2).issueTo(whom.apply(index), Business.item("Title", "No " + index)));
    for (int round = 0; round < 3; round++) {
      AtOnce.run(
          40,
          index ->
              assertThat(
                      shops
                          .get(index % 2)
                          .verified()
                          .post(
                              "/api/v2/1-click",
                              "{%s, 'credentialRequests': [{'type': 'TitleCredential', 'multi': true}]}",
                              whom.apply(index))
                          .created()
                          .getValue("/identity/credentials"))
                  .isEqualTo(json("{'title': ['No %s']}", index)));
    }
  }
}
