package org.attestry.issuance.eip712;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.Test;

class VectorsTest {
  private static String digest(JsonObject vector, String message) {
    Structs types = Structs.read(vector.getJsonObject("types"));
    assertThat(types.primary()).isEqualTo(vector.getString("primaryType"));
    return Hex.of(
        new TypedData(vector.getJsonObject("domain"), types, vector.getJsonObject(message))
            .digest());
  }

  @Test
  void givesTheDigestsOfEthersVectors() {
    assertThat(Shared.objects("corpus/eip712/ethers/typed-data.json"))
        .hasSize(130)
        .allSatisfy(
            vector ->
                assertThat(digest(vector, "data"))
                    .as(vector.getString("name"))
                    .isEqualTo(vector.getString("digest")));
  }

  @Test
  void givesTheDigestsAndSignaturesOfTheW3cVectors() {
    JsonObject file = Shared.read("corpus/eip712/w3c-ccg/vectors.json").asJsonObject();
    var key = new KeyPair(Hex.parse(file.getString("privateKey")).orElseThrow());
    assertThat(file.getJsonArray("vectors").getValuesAs(JsonObject.class))
        .hasSize(4)
        .allSatisfy(
            vector -> {
              String digest = digest(vector.getJsonObject("derived"), "message");
              assertThat(digest).isEqualTo(vector.getJsonObject("derived").getString("digest"));
              assertThat(key.sign(Hex.parse(digest).orElseThrow()))
                  .hasToString(vector.getJsonObject("proof").getString("proofValue"));
            });
  }

  @Test
  void followsEthersOnTheEdgeCases() {
    List<JsonObject> cases = Shared.objects("corpus/eip712/edge-cases.json");
    assertThat(cases).hasSize(53);
    for (JsonObject edge : cases) {
      String result;
      try {
        result = digest(edge.getJsonObject("data"), "message");
      } catch (Failure refused) {
        result = "ERR";
      }
      assertThat(result).as(edge.getString("name")).isEqualTo(edge.getString("ethers"));
    }
  }
}
