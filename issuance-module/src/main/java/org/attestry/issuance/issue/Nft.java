package org.attestry.issuance.issue;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;

/** The token that anchors a credential. */
public record Nft(Chain chain, Address contract, long tokenId) {
  private static final String MEMBER = "nft";

  /** The credential with its token, and with the VC 2.0 dates, which Crossmint's SDK insists on. */
  JsonObject addTo(JsonObject credential) {
    JsonObjectBuilder anchored = Documents.object(credential);
    Envelope.Version older = Envelope.Version.V1_1;
    Documents.find(credential, older.from())
        .ifPresent(date -> anchored.add(Envelope.Version.V2_0.from(), date));
    Documents.find(credential, older.until())
        .ifPresent(date -> anchored.add(Envelope.Version.V2_0.until(), date));
    return anchored
        .add(
            MEMBER,
            Documents.object()
                .add("tokenId", String.valueOf(tokenId))
                .add("chain", chain.name())
                .add("contractAddress", contract.toString()))
        .build();
  }

  /** One of our credentials as it was checked against its type, before it was anchored. */
  public static JsonObject without(JsonObject credential) {
    if (!credential.containsKey(MEMBER)) {
      return credential;
    }
    JsonObjectBuilder plain = Documents.object(credential).remove(MEMBER);
    if (credential.containsKey(Envelope.Version.V1_1.from())) {
      plain.remove(Envelope.Version.V2_0.from()).remove(Envelope.Version.V2_0.until());
    }
    return plain.build();
  }

  @Override
  public String toString() {
    return chain + ":" + contract + ":" + tokenId;
  }
}
