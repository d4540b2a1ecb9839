package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.harness.Business.EMAIL;
import static org.attestry.harness.Business.PHONE;
import static org.attestry.harness.Business.item;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.UUID;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FactsIT extends OverHttp {
  private static final String NAME =
      "{'type': 'FullNameCredential', 'data': [%s, %s]}"
          .formatted(item("FirstName", "John"), item("LastName", "Doe"));
  private Business shop;

  @BeforeEach
  void open() {
    shop = new Business(api);
  }

  private JsonObject signed(JsonValue item) {
    return api.get("credentials/" + item.asJsonObject().getString("credentialId"))
        .ok()
        .getJsonObject("unencryptedCredential");
  }

  private Answer patch(JsonValue item, String body, Object... arguments) {
    return shop.verified()
        .patch("/api/credentials/" + item.asJsonObject().getString("id"), body, arguments);
  }

  @Test
  void theSchemaPagesExampleGivesOneSignedCredentialForEachAtom() {
    List<JsonObject> items =
        shop.issueTo("'email': 'richard.hendricks@pipedpiper.net'", item("Ssn", "333224444"), NAME);
    assertThat(items.get(0))
        .containsAllEntriesOf(
            json(
                "{'data': {'ssn': '333224444'}, 'status': 'valid', 'expirationDate': null, 'issuerUuid': '%s', 'verificationMethod': 'self_attested'}",
                shop.id()));
    assertThat(shop.verified().get("/api/v2/credentials/" + items.get(1).getString("id")).ok())
        .isEqualTo(items.get(1));
    JsonObject first = signed(items.get(1).getJsonArray("data").get(0));
    assertThat(first)
        .containsAllEntriesOf(
            json(
                "{'type': ['VerifiableCredential', 'FirstNameCredential'], 'partOf': 'urn:uuid:%s', 'issuer': {'id': 'did:pkh:eip155:1:%s'}}",
                items.get(1).getString("id"), api.get("project").ok().getString("address")));
    assertThat(first.getJsonObject("credentialSubject")).containsOnlyKeys("id", "firstName");
    assertThat(api.verdict(first)).isEqualTo("valid");
    assertThat(api.get("credentials/templates").items()).isEmpty();
    assertThat(
            new Business(root)
                .verified()
                .get("/api/credentials/" + items.get(0).getString("id"))
                .status())
        .isEqualTo(404);
  }

  @Test
  void aBadListNamesEachPlaceAndStoresNothing() {
    Answer refused =
        shop.tryIssue(
            "'phone': '555'",
            NAME,
            item("Ssn", "12"),
            item("Shoe", "44"),
            "{'type': 'FullNameCredential', 'data': [" + item("City", "X") + "]}",
            "{'type': 'AddressCredential', 'data': [%s, %s]}"
                .formatted(item("Country", "US"), item("State", "ZZ")));
    assertThat(
            refused
                .refusal(400)
                .getJsonArray("details")
                .getValuesAs((JsonObject detail) -> detail.getString("path")))
        .containsExactly(
            "/phone",
            "/credentials/1/data/ssn",
            "/credentials/2/type",
            "/credentials/3/data/0/type",
            "/credentials/4/data");
    assertThat(
            shop.tryIssue("'email': 'a@example.com'", item("City", "X"), item("State", "WA"))
                .text())
        .contains("AddressCredential");
    String withId =
        "{'id': '%s', 'type': 'CityCredential', 'data': {'city': 'X'}}"
            .formatted(UUID.randomUUID());
    shop.tryIssue("'email': 'a@example.com'", NAME, withId, withId).refusal(409);
    assertThat(api.get("credentials").items()).isEmpty();
  }

  @Test
  void aChangeRevokesTheCredentialAndSignsANewOneUnderTheSameId() {
    JsonObject name = shop.issue(NAME).get(0);
    JsonValue first = name.getJsonArray("data").get(0);
    JsonObject changed = patch(first, "{'data': {'firstName': 'Jack'}}").ok();
    assertThat(changed.get("id")).isEqualTo(first.asJsonObject().get("id"));
    assertThat(List.of(api.verdict(signed(first)), api.verdict(signed(changed))))
        .containsExactly("Credential Revoked", "valid");
    assertThat(shop.values())
        .isEqualTo(json("{'fullName': {'firstName': 'Jack', 'lastName': 'Doe'}}"));

    assertThat(patch(name, "{'status': 'revoked'}").ok().getString("status")).isEqualTo("revoked");
    assertThat(shop.ask("").code()).isEqualTo("OCE013");
    shop.verified().patch("/api/userCredentials/" + EMAIL, "{'status': 'valid'}").ok();
    assertThat(api.verdict(signed(changed))).isEqualTo("Credential Revoked");
    JsonObject dated = patch(name, "{'expirationDate': '4102444800000'}").ok();
    assertThat(signed(dated.getJsonArray("data").get(1)).getString("validUntil"))
        .startsWith("2100-01-01");

    api.revoke(signed(dated.getJsonArray("data").get(0)));
    assertThat(shop.values()).isEqualTo(json("{'fullName': {'lastName': 'Doe'}}"));
  }

  @Test
  void aRevocationTakesOutItsOwnFactAloneWhetherOthersAreOlderOrNewer() {
    JsonObject stranger =
        shop.issueTo("'email': 'other@example.com'", item("City", "Eastwick")).get(0);
    List<JsonObject> items =
        shop.issue(item("Ssn", "333224444"), NAME, item("BirthDate", "1989-08-01"));
    api.revoke(signed(stranger));
    assertThat(shop.values()).containsOnlyKeys("ssn", "fullName", "birthDate");

    api.revoke(signed(items.get(0)));
    assertThat(shop.values()).containsOnlyKeys("fullName", "birthDate");
    api.revoke(signed(items.get(2)));
    assertThat(shop.values()).containsOnlyKeys("fullName");
    api.revoke(signed(items.get(1).getJsonArray("data").get(0)));
    assertThat(shop.values()).isEqualTo(json("{'fullName': {'lastName': 'Doe'}}"));
  }

  @Test
  void anEmailNamesOnePersonAndAPhoneMayBeShared() {
    shop.issueTo("'phone': '+1 (503) 555-0142'", item("City", "First"));
    AtOnce.run(
        8,
        index ->
            shop.issueTo(
                "'phone': '+1 503 555 0142', 'email': ' Odile@Example.COM '",
                item("Title", "T" + index)));
    assertThat(
            shop.verified().get("/api/userCredentials/" + PHONE).ok().getJsonArray("credentials"))
        .hasSize(9);
    shop.issueTo("'phone': '" + PHONE + "', 'email': 'wren@example.com'", item("City", "Second"));
    assertThat(
            shop.verified()
                .get("/api/userCredentials/wren@example.com")
                .ok()
                .getJsonArray("credentials"))
        .hasSize(1);
    shop.tryIssue("'phone': '" + PHONE + "'", item("City", "Whose")).refusal(409);
  }

  @Test
  void aKeyThatCannotReadIsNotShownFactsByChangingThem() {
    JsonObject ssn = shop.issue(item("Ssn", "000456789")).get(0);
    Client writer = new Business(api.newKey(false, "credentials.create")).verified();
    assertThat(
            writer.patch("/api/credentials/" + ssn.getString("id"), "{}").ok()
                + writer.patch("/api/userCredentials/" + PHONE, "{'status': 'valid'}").text())
        .contains("valid")
        .doesNotContain("000456789", EMAIL);
  }

  @Test
  void onlyNewDataMakesAFactNewer() {
    JsonObject old = shop.issue(item("Title", "Apprentice")).get(0);
    shop.issue(item("Title", "Potter"));
    patch(old, "{'expirationDate': '4102444800000'}").ok();
    assertThat(shop.values("{'type': 'TitleCredential'}")).isEqualTo(json("{'title': 'Potter'}"));
  }

  @Test
  void whatWasIssuedToASharedPhoneIsNobodysAndAFormerPhoneIsErased() {
    shop.issue(item("City", "Eastwick"));
    shop.issueTo("'email': 'wren@example.com', 'phone': '" + PHONE + "'", item("City", "Westwick"));
    JsonObject credential =
        api.tryIssue(
                api.template("courseCompletionExample"),
                "phone:" + PHONE,
                json("{'course': 'Law', 'grade': 'A'}"))
            .ok()
            .getJsonObject("credential");
    shop.verified().delete("/api/userCredentials/wren@example.com").ok();
    assertThat(shop.values("{'type': 'courseCompletionExample'}")).isEmpty();
    shop.issueTo("'email': '" + EMAIL + "', 'phone': '+15035550100'", item("City", "Northwick"));
    shop.verified().delete("/api/userCredentials/" + EMAIL).ok();
    assertThat(api.verdict(credential)).isEqualTo("Credential Revoked");
  }

  @Test
  void erasureRevokesAllAndLeavesNoData() {
    JsonObject item =
        new Business(api.with("Idempotency-Key", "k")).issue(item("City", "Eastwick")).get(0);
    List<JsonObject> credentials =
        List.of(
            signed(item),
            signed(patch(item, "{'data': {'city': 'Westwick'}}").ok()),
            api.issue(api.openTemplate()));
    String flow = shop.ask("").created().getString("uuid");
    JsonObject other = shop.issueTo("'email': 'wren@example.com'", item("City", "Stays")).get(0);

    assertThat(shop.verified().delete("/api/userCredentials/" + PHONE).ok().getInt("erased"))
        .isEqualTo(3);
    assertThat(credentials.stream().map(api::verdict)).containsOnly("Credential Revoked");
    credentials.forEach(
        credential ->
            assertThat(api.get("credentials/" + credential.getString("id")).error(404))
                .contains("erased"));
    shop.verified().get("/api/userCredentials/" + EMAIL).refusal(404);
    assertThat(shop.verified().get("/api/1-click/" + flow).code()).isEqualTo("OCE015");
    assertThat(
            new Business(api.with("Idempotency-Key", "k"))
                .tryIssue(
                    "'email': '" + EMAIL + "', 'phone': '" + PHONE + "'", item("City", "Eastwick"))
                .text())
        .contains("erased");
    assertThat(api.verdict(signed(other))).isEqualTo("valid");
    if (TestDatabase.IS_POSTGRES) {
      String here = " where project_id = '" + shop.id() + "'";
      for (String rows :
          List.of(
              "person" + here,
              "fact_name" + here,
              "credential"
                  + here
                  + " and coalesce(sealed_body, sealed_details, holder_lookup::bytea) is not null")) {
        assertThat(TestDatabase.query(settings(), "select 1 from " + rows)).as(rows).hasSize(1);
      }
      assertThat(
              TestDatabase.query(
                  settings(), "select 1 from fact where person_id not in (select id from person)"))
          .isEmpty();
    }
  }
}
