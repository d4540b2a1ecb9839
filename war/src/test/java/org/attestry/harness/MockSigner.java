package org.attestry.harness;

import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.issuance.eip712.Structs;
import org.attestry.issuance.eip712.TypedData;

/** An issuer's signing endpoint, which can be told to misbehave. */
public final class MockSigner {
  public static final String TOKEN = "the-signers-own-token";

  private MockSigner() {}

  public static String signature(KeyPair key, JsonObject payload) {
    var data =
        new TypedData(
            payload.getJsonObject("domain"),
            Structs.read(payload.getJsonObject("types")),
            payload.getJsonObject("message"));
    return key.sign(data.digest()).toString();
  }

  public static MockSite.Page answer(String signature) {
    return new MockSite.Page(200, json("{'signature': '%s'}", signature).toString());
  }

  public static String options(Did issuer, String endpoint) {
    return "'delegatedSignature': {'issuerDid': '%s', 'endpoint': '%s', 'token': '%s'}"
        .formatted(issuer, endpoint, TOKEN);
  }
}
