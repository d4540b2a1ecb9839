package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.harness.StatusBits;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RevocationIT extends OverHttp {
  @Test
  void aRevokedCredentialFailsAndItsBitIsSetInASignedList() {
    JsonObject credential = api.issue(api.openTemplate());
    assertThat(StatusBits.revoked(api, credential)).isEmpty();

    JsonObject action = api.revoke(credential);
    assertThat(action)
        .containsAllEntriesOf(json("{'action': 'nfts.delete', 'status': 'succeeded'}"));
    assertThat(api.get(action.getString("resource")).ok()).isEqualTo(action);
    assertThat(api.revoke(credential)).isEqualTo(action);
    assertThat(api.verdict(credential)).isEqualTo("Credential Revoked");
    assertThat(api.get("credentials/" + credential.getString("id")).ok().getString("status"))
        .isEqualTo("revoked");
    assertThat(StatusBits.revoked(api, credential)).containsExactly(StatusBits.indexOf(credential));

    JsonObject list = anyone.get(StatusBits.listOf(credential)).ok();
    assertThat(list.getString("id")).isEqualTo(StatusBits.listOf(credential));
    assertThat(list.get("issuer")).isEqualTo(credential.get("issuer"));
    assertThat(api.verdict(list)).isEqualTo("valid");
  }

  @Test
  void fiftyRevocationsAtOnceSetExactlyFiftyBits() {
    String template = api.openTemplate();
    List<JsonObject> credentials = AtOnce.run(60, index -> api.issue(template));
    AtOnce.run(100, index -> api.revoke(credentials.get(index % 50)));
    assertThat(StatusBits.revoked(api, credentials.get(0)))
        .hasSize(50)
        .containsExactlyInAnyOrderElementsOf(
            credentials.stream().limit(50).map(StatusBits::indexOf).toList());
  }

  @Test
  void indexesDoNotRevealTheOrderOfIssue() {
    String template = api.openTemplate();
    List<Integer> indexes =
        Stream.generate(() -> StatusBits.indexOf(api.issue(template))).limit(20).toList();
    assertThat(indexes).doesNotHaveDuplicates().isNotEqualTo(indexes.stream().sorted().toList());
    assertThat(Collections.max(indexes) - Collections.min(indexes)).isGreaterThan(10_000);
  }

  @Test
  void eachIssuerDidHasItsOwnList() {
    String onBase =
        api.post(
                "credentials/templates",
                "{'metadata': {'name': 'n'}, 'chain': 'base', 'credentials': {'type': '%s'}}",
                api.type(json(Client.OPEN_SCHEMA)))
            .ok()
            .getString("id");
    assertThat(StatusBits.listOf(api.issue(onBase)))
        .isNotEqualTo(StatusBits.listOf(api.issue(api.openTemplate())));
  }

  @Test
  @Tag("postgresql")
  void changesAndDisclosuresAreAuditedOnce() {
    JsonObject credential = api.issue(api.openTemplate());
    api.get("credentials/" + credential.getString("id")).ok();
    AtOnce.run(5, index -> api.revoke(credential));
    String project = api.get("project").ok().getString("id");
    assertThat(
            TestDatabase.query(
                settings(), "select event from audit_entry where project_id = '" + project + "'"))
        .extracting(row -> row.get(0))
        .containsExactlyInAnyOrder(
            "ProjectCreated",
            "ApiKeyCreated",
            "TypeCreated",
            "TemplateCreated",
            "CredentialDisclosed",
            "CredentialRevoked");
  }
}
