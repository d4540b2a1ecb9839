package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import org.attestry.harness.Answer;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class TemplatesIT extends OverHttp {
  @Test
  void aTemplateSaysThatItIsOffChainAndWhoIssues() {
    JsonObject template = api.tryTemplate("userBasicInfo", "").ok();
    String id = template.getString("id");
    assertThat(template)
        .containsAllEntriesOf(
            json(
                "{'actionId': '%s', 'metadata': {'name': 'Pottery 101'}, 'fungibility': 'non-fungible', 'anchored': false,"
                    + " 'onChain': {'chain': 'polygon-amoy', 'type': 'erc-721'}, 'issuerDid': 'did:polygon-amoy:%s'}",
                id, api.get("project").ok().getString("address")));
    assertThat(template.getJsonObject("credentials").getString("storage"))
        .isEqualTo("crossmint-private");
    assertThat(api.get("credentials/templates/" + id).ok()).isEqualTo(template);
    assertThat(api.get("credentials/templates/").items()).containsExactly(template);
    assertThat(api.get("/api/2022-06-09/actions/" + id).ok())
        .containsAllEntriesOf(json("{'action': 'collections.create', 'status': 'succeeded'}"));
  }

  @Test
  void aBadTemplateNamesEachField() {
    Answer refused =
        api.post(
            "credentials/templates",
            "{'metadata': {'description': 4}, 'chain': 'solana', 'credentials': {'type': 'none', 'storage': 'disk', 'encrytion': 'none'}}");
    assertThat(refused.invalid())
        .containsExactlyInAnyOrder(
            "/metadata/name",
            "/metadata/description",
            "/chain",
            "/credentials/type",
            "/credentials/storage",
            "/credentials/encrytion");
    assertThat(api.post("credentials/templates", "{}").invalid())
        .containsExactly("/metadata", "/chain", "/credentials");
    assertThat(api.tryTemplate("userBasicInfo", "'storage': 'decentralized-ipfs'").error(400))
        .contains("outside network", "crossmint-private");
    assertThat(api.get("credentials/templates").items()).isEmpty();
  }
}
