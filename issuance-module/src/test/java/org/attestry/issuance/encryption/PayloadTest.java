package org.attestry.issuance.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.Test;

class PayloadTest {
  @Test
  void crossmintsCiphertextOpensAndWeWouldWriteTheSame() {
    JsonObject sample = Shared.read("corpus/crossmint/encrypted.json").asJsonObject();
    String payload = sample.getJsonObject("encryptedCredential").getString("payload");
    byte[] key = HexFormat.of().parseHex(sample.getString("secret"));
    byte[] plain = sample.getString("plaintext").getBytes(UTF_8);
    assertThat(Payload.decrypt(payload, key).orElseThrow()).isEqualTo(plain);
    assertThat(Payload.encrypt(plain, key, HexFormat.of().parseHex(payload, 0, 32)))
        .isEqualTo(payload);
    assertThat(
            Stream.of(payload + "00", payload.substring(1), "", "zz")
                .flatMap(bad -> Payload.decrypt(bad, key).stream()))
        .isEmpty();
  }
}
