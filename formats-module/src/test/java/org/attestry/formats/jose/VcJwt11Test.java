package org.attestry.formats.jose;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.BitSet;
import org.attestry.formats.codec.Members;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class VcJwt11Test {
  private static final String LIST = "https://school.example/lists/1";

  private final JsonObject credential = Samples.credential(Samples.P_256, Samples.SUBJECT);

  private static JsonValue signed(JsonObject credential) {
    return new VcJwt11().secure(credential, Samples.P_256, Samples.NOW).value();
  }

  @Test
  void theTokensClaimsRepeatACredentialOfTheOlderVersion() {
    JsonValue token = signed(credential);
    assertThat(new Web().verify(token).claims()).isEqualTo(Samples.SUBJECT);
    JsonObject payload = Jws.parse(Members.text(token)).payload();
    assertThat(payload).containsOnlyKeys("iss", "sub", "jti", "iat", "nbf", "exp", "vc");
    assertThat(payload.getJsonObject("vc"))
        .containsKeys("issuanceDate", "expirationDate")
        .doesNotContainKeys("validFrom", "validUntil");
    assertThat(Members.texts(payload, "vc", "@context"))
        .startsWith(PinnedContexts.CREDENTIALS_V1)
        .doesNotContain(PinnedContexts.CREDENTIALS_V2);
  }

  @Test
  void itSignsStatusListsToo() {
    JsonObject list =
        BitstringStatusList.credential(
            LIST,
            Samples.P_256.key().didKey(),
            "revocation",
            8,
            BitSet.valueOf(new byte[] {1}),
            Samples.NOW);
    JsonObject revoked =
        Documents.with(
            credential,
            "/credentialStatus",
            Documents.array().add(BitstringStatusList.entry(LIST, 0, "revocation")).build());
    assertThat(new Web().with(LIST, Members.text(signed(list))).outcome(signed(revoked)))
        .isEqualTo("Credential Revoked");
  }
}
