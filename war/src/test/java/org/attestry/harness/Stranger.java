package org.attestry.harness;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.Map;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.issuance.proof.Signable;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;

/** Another issuer, with a key of its own. */
public final class Stranger {
  public final KeyPair key = new KeyPair(Ids.randomBytes(32));
  public final Did did = Did.of(new Chain("polygon"), key.address());

  /** Signs a document as its own, in place of any issuer and proof that it had. */
  public JsonObject sign(JsonObject document) {
    return signAs(did, document);
  }

  public JsonObject signAs(Did issuer, JsonObject document) {
    JsonObject unsigned =
        Documents.object(document).remove("proof").add("issuer", issuer.value()).build();
    return Signable.of(unsigned, Map.of()).signedBy(key, issuer, Instant.now()).credential();
  }
}
