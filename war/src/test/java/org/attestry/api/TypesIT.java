package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import org.attestry.harness.Answer;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class TypesIT extends OverHttp {
  private static final JsonObject COURSE =
      json(
          """
          {'$schema': 'https://json-schema.org/draft/2020-12/schema', 'title': 'Course completion', 'type': 'object',
           'properties': {'credentialSubject': {'type': 'object', 'required': ['course'],
             'properties': {'course': {'type': 'string'}}, 'additionalProperties': false}}}""");

  @Test
  void aTypeGetsAnIdAUrlAndRoomForTheHolder() {
    JsonObject type = api.put("credentials/types/Course", COURSE).ok();
    String id = "crossmint:" + api.get("project").ok().getString("id") + ":Course";
    JsonObject schema = type.getJsonObject("typeSchema");
    assertThat(type.getString("id")).isEqualTo(id);
    assertThat(type.getJsonArray("warnings")).isEmpty();
    assertThat(schema.getString("$id"))
        .isEqualTo(api.base() + "/api/v1-alpha1/credentials/types/" + id);
    assertThat(schema.getValue("/properties/credentialSubject/properties/id"))
        .isEqualTo(json("{'type': 'string'}"));
    assertThat(api.get("credentials/types/Course").ok()).isEqualTo(type);
    assertThat(anyone.get(schema.getString("$id")).ok()).isEqualTo(schema);
    anyone.get("credentials/types/Course").error(401);
  }

  @Test
  void typesNeverChange() {
    JsonObject type = api.put("credentials/types/Course", COURSE).ok();
    assertThat(api.put("credentials/types/Course", Documents.sorted(COURSE)).ok()).isEqualTo(type);
    assertThat(api.put("credentials/types/Course", type.get("typeSchema")).ok()).isEqualTo(type);
    api.put("credentials/types/Course", json(Client.OPEN_SCHEMA)).error(409);
  }

  @Test
  void ofSimultaneousPutsOneDefinitionWins() {
    List<Integer> statuses =
        AtOnce.run(
            10,
            index ->
                api.put(
                        "credentials/types/Race",
                        Documents.with(COURSE, "/title", Documents.string("T" + index % 2)))
                    .status());
    assertThat(statuses).containsOnly(200, 409).filteredOn(status -> status == 200).hasSize(5);
  }

  @Test
  void anotherProjectUsesATypeByItsFullIdOnly() {
    String id = api.put("credentials/types/Course", COURSE).ok().getString("id");
    Client other = root.newProject();
    assertThat(other.verdict(other.issue(other.template(id)))).isEqualTo("valid");
    assertThat(other.tryTemplate("Course", "").invalid()).containsExactly("/credentials/type");
  }

  @Test
  void anIdUnderOurOwnAddressIsRefused() {
    JsonValue taken = api.put("credentials/types/Course", COURSE).ok().get("typeSchema");
    assertThat(root.newProject().post("credentials/types", taken).invalid())
        .containsExactly("/$id");
  }

  @Test
  void anInvalidSchemaNamesEachFault() {
    assertThat(
            api.post(
                    "credentials/types",
                    "{'properties': {'credentialSubject': {'type': 'thing', 'required': 'a'}}}")
                .invalid())
        .containsExactly(
            "/properties/credentialSubject/required", "/properties/credentialSubject/type");
    assertThat(api.post("credentials/types", "{}").invalid())
        .containsExactly("/properties/credentialSubject");
    assertThat(api.put("credentials/types/a%20b", COURSE).invalid()).containsExactly("/name");
    assertThat(api.get("credentials/types").items()).isEmpty();
  }

  @Test
  void aListIsPagedAndSearchedAsPlainText() {
    List.of("Pottery", "Poetry", "Weaving_1")
        .forEach(name -> api.put("credentials/types/" + name, COURSE).ok());
    Answer first = api.get("credentials/types?limit=2");
    Answer second =
        api.get("credentials/types?limit=2&cursor=" + first.ok().getString("nextCursor"));
    assertThat(names(first)).containsExactly("Weaving_1", "Poetry");
    assertThat(names(second)).containsExactly("Pottery");
    assertThat(second.ok().isNull("nextCursor")).isTrue();
    assertThat(names(api.get("credentials/types?q=POTT"))).containsExactly("Pottery");
    assertThat(names(api.get("credentials/types?q=_"))).containsExactly("Weaving_1");
    assertThat(names(api.get("credentials/types?q=%25"))).isEmpty();
  }

  @Test
  void aSearchGoesOnIntoTheBuiltInTypes() {
    api.put("credentials/types/MyMembership", COURSE).ok();
    Answer first = api.get("credentials/types?q=membership&limit=2");
    Answer rest =
        api.get("credentials/types?q=membership&cursor=" + first.ok().getString("nextCursor"));
    assertThat(names(first)).containsExactly("MyMembership", "Membership");
    assertThat(names(rest)).containsExactly("Membership", "MembershipCredential");
  }

  private static List<String> names(Answer list) {
    return list.items().stream().map(type -> type.getString("id").replaceFirst(".*:", "")).toList();
  }
}
