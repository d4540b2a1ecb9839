package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.harness.Business.EMAIL;
import static org.attestry.harness.Business.PHONE;
import static org.attestry.harness.Business.item;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FlowsIT extends OverHttp {
  private static final String SSN = "{'type': 'SsnCredential'}";
  private Business shop;

  @BeforeEach
  void issue() {
    shop = new Business(api);
    shop.issue(item("BirthDate", "1989-08-01"), item("Ssn", "000456789"));
  }

  private Answer read(JsonObject flow, String query) {
    return shop.verified().get("/api/v2/1-click/" + flow.getString("uuid") + query);
  }

  @Test
  void theFirstErrorsComeInTheContractsOrder() {
    assertThat(anyone.post("/api/1-click", "{}").refusal(401).getString("errorCode"))
        .isEqualTo("OCE001");
    assertThat(shop.verified().post("/api/1-click", "{'phone': ''}").code()).isEqualTo("OCE003");
    assertThat(shop.verified().post("/api/1-click", "{'phone': '12', 'ssn4': 'x'}").code())
        .isEqualTo("OCE002");
    JsonObject nobody =
        shop.verified().post("/api/1-click", "{'email': 'nobody@example.com'}").refusal(400);
    assertThat(nobody)
        .containsOnlyKeys("errorCode", "riskSignals")
        .containsEntry("errorCode", Documents.string("OCE013"));
    assertThat(
            new Business(root)
                .verified()
                .get("/api/1-click/" + shop.ask("").created().getString("uuid"))
                .code())
        .isEqualTo("OCE015");
    assertThat(shop.ask("'redirectUrl': 'https://elsewhere.example/'").text())
        .contains("/redirectUrl", "redirectOrigins");
  }

  @Test
  void aSemiHostedFlowWantsTheCodeAndThenAnInput() {
    JsonObject flow =
        shop.set("{'oneClick': {'flow': 'semi-hosted', 'additionalInputs': 'always'}}")
            .ask("")
            .created();
    assertThat(flow).containsOnlyKeys("uuid", "code");
    String path = "/api/v2/1-click/" + flow.getString("uuid");
    assertThat(
            List.of(
                read(flow, "").code(),
                shop.verified().patch(path, "{'ssn4': '6789'}").code(),
                read(flow, "?code=x").code()))
        .containsExactly("OCE009", "OCE009", "OCE008");
    assertThat(read(flow, "?code=" + flow.getString("code")).refusal(400))
        .containsAllEntriesOf(
            json("{'errorCode': 'OCE011', 'additionalInputs': ['birthDate', 'ssn4']}"));
    assertThat(shop.verified().patch(path, "{'birthDate': '1990-01-01', 'ssn4': '1111'}").text())
        .contains("OCE012", "BirthDate mismatch and SSN4 mismatch.");
    JsonObject entity = shop.verified().patch(path, "{'birthDate': '1989-08-01'}").ok();
    assertThat(entity.getValue("/metadata/identifiers/verificationMethod/phone"))
        .isEqualTo(Documents.string("otp"));
    assertThat(read(flow, "").ok()).isEqualTo(entity);
  }

  @Test
  void codesAndInputsGetThreeTriesHoweverManyComeAtOnce() {
    assertThat(Stream.generate(() -> shop.ask("'ssn4': '1111'").code()).limit(4))
        .containsOnly("OCE012");
    assertThat(
            AtOnce.run(
                20, index -> shop.ask("'birthDate': '%s-01-01'".formatted(1950 + index)).code()))
        .containsOnly("OCE012", "OCE019")
        .filteredOn("OCE012"::equals)
        .hasSize(3);
    assertThat(shop.ask("'birthDate': '1989-08-01'").refusal(400))
        .containsAllEntriesOf(
            json("{'errorCode': 'OCE019', 'inputAttemptsExceeded': ['birthDate']}"));

    JsonObject flow = shop.set("{'oneClick': {'flow': 'semi-hosted'}}").ask("").created();
    assertThat(AtOnce.run(20, index -> read(flow, "?code=" + index).code()))
        .containsOnly("OCE008", "OCE018")
        .filteredOn("OCE008"::equals)
        .hasSize(3);
    assertThat(read(flow, "?code=" + flow.getString("code")).code()).isEqualTo("OCE018");
  }

  @Test
  void twinsAreAskedOnlyForWhatCanTellThemApart() {
    String twin = "'email': 'wren@example.com', 'phone': '" + PHONE + "'";
    shop.issueTo(twin, item("BirthDate", "1989-08-01"), item("Ssn", "000451111"));
    Answer first = shop.ask("'birthDate': '1989-08-01'");
    assertThat(first.refusal(400))
        .containsAllEntriesOf(json("{'errorCode': 'OCE011', 'additionalInputs': ['ssn4']}"));
    assertThat(first.json().getString("message")).endsWith("for user: ssn4");
    assertThat(shop.ask("'birthDate': '1989-08-01', 'ssn4': '1111'").text()).contains("000451111");

    shop.issueTo(
        "'email': 'ines@example.com', 'phone': '" + PHONE + "'",
        item("BirthDate", "1989-08-01"),
        item("Ssn", "000441111"));
    assertThat(shop.ask("'ssn4': '1111'").refusal(400))
        .containsAllEntriesOf(json("{'errorCode': 'OCE011', 'additionalInputs': []}"));
  }

  @Test
  void aSharedPhoneNeedsAnInputOrAnEmailAndAWrongGuessFindsNobody() {
    shop.issueTo("'email': 'wren@example.com', 'phone': '" + PHONE + "'", item("Phone", PHONE));
    assertThat(shop.ask("").code()).isEqualTo("OCE011");
    assertThat(shop.ask("'ssn4': '1111'").text()).contains("OCE012", "\"SSN4 mismatch.\"");
    assertThat(shop.ask("'ssn4': '6789'").text()).contains("000456789");
    assertThat(shop.ask("'email': 'WREN@example.com'").created().getValue("/identity/credentials"))
        .isEqualTo(json("{'phone': '%s'}", PHONE));
    assertThat(
            shop.verified()
                .post("/api/1-click", "{'phone': '+15035550199', 'email': '%s'}", EMAIL)
                .code())
        .isEqualTo("OCE013");
  }

  @Test
  void aGuessCountsEvenWhereAnotherInputFindsSomeone() {
    shop.issueTo(
        "'email': 'a@example.com', 'phone': '+15035550100'", item("BirthDate", "1980-01-01"));
    shop.issueTo("'email': 'b@example.com', 'phone': '+15035550100'", item("Ssn", "000451234"));
    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    year ->
                        shop.verified()
                            .post(
                                "/api/1-click",
                                "{'phone': '+15035550100', 'ssn4': '1234', 'birthDate': '199%s-01-01'}",
                                year)
                            .status()))
        .containsExactly(201, 201, 201, 400);
  }

  @Test
  void aMatchDoesNotConfirmAPartnersEmail() {
    Business asker = new Business(root.newProject()).set("{'trusts': ['%s']}", shop.id());
    shop.set("{'sharesWith': [{'project': '%s'}]}", asker.id());
    asker.issue(item("Title", "Guess"));
    assertThat(
            asker
                .verified()
                .post(
                    "/api/hasMatchingCredentials",
                    "{'phone': '%s', 'credentialRequests': [{'type': 'SsnCredential', 'required': true}, {'type': 'TitleCredential', 'required': true}]}",
                    PHONE)
                .created())
        .isEqualTo(json("{'match': false}"));
  }

  @Test
  void aPartnershipTakesBothSidesAndNoConsentIsSkipped() {
    Business asker = new Business(root.newProject()).set("{'oneClick': {'riskSignals': 'off'}}");
    String stranger = asker.ask("").text();
    assertThat(stranger).contains("OCE013");
    String share = "{'sharesWith': [{'project': '%s', 'consent': %s}]}";
    shop.set(share, asker.id(), false);
    assertThat(asker.ask("'ssn4': '1111'").text()).isEqualTo(stranger);
    assertThat(asker.set("{'trusts': ['%s']}", shop.id()).values(SSN))
        .isEqualTo(json("{'ssn': '000456789'}"));

    String type = "{'type': 'courseCompletionExample'}";
    JsonObject course = json("{'course': 'Pottery', 'grade': 'A'}");
    api.issue(api.template("courseCompletionExample"), course);
    assertThat(asker.values(type)).isEmpty();
    api.issue(
        api.tryTemplate("courseCompletionExample", "'requestable': true").ok().getString("id"),
        course);
    assertThat(asker.values(type)).hasSize(1);

    // A record of the asker's own, with another phone beside the holder's email, opens nothing.
    asker.issueTo("'phone': '+15035550199', 'email': '" + EMAIL + "'", item("City", "Eastwick"));
    assertThat(
            asker
                .verified()
                .post("/api/1-click", "{'phone': '+15035550199'}")
                .created()
                .getValue("/identity/credentials")
                .asJsonObject())
        .isEmpty();

    shop.set(share, asker.id(), true);
    assertThat(asker.ask("'ssn4': '1111'").text()).isEqualTo(stranger);
  }

  @Test
  void aPremiumOrListedNumberIsBlockedAndABusyOneIsNot() {
    assertThat(shop.verified().post("/api/v2/1-click", "{'phone': '+19002345678'}").json())
        .isEqualTo(
            json(
                "{'name': 'BadRequest', 'message': '1-Click Blocked: Risk Score Too High', 'code': 400, 'className': 'bad-request',"
                    + " 'data': {'errorCode': 'OCE017', 'riskSignals': {'overall': {'score': 1000, 'level': 'high', 'recommendation': 'block'}}}}"));
    AtOnce.run(25, index -> shop.entity());
    assertThat(shop.set("{'oneClick': {'riskSignals': 'advanced'}}").entity().toString())
        .contains("\"score\":200", "OCR10030", "OCR20003");
    assertThat(shop.set("{'oneClick': {'blockList': ['+1 503 555 0142']}}").ask("").text())
        .contains("OCE017", "OCR40013");
    assertThat(shop.verified().post("/api/1-click", "{'phone': '+41791234567'}").text())
        .contains("Swisscom");
  }
}
