package org.attestry.formats.jose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.CompressionAlgorithm;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDHEncrypter;
import com.nimbusds.jose.jwk.ECKey;
import java.util.List;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.testing.Samples;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JweTest {
  private final Jwe key = Jwe.generate("k1");

  private String encrypted(JWEHeader.Builder header, String content) throws Exception {
    var jwe = new JWEObject(header.keyID("k1").build(), new Payload(content));
    jwe.encrypt(new ECDHEncrypter(ECKey.parse(key.publicJwk().toString())));
    return jwe.serialize();
  }

  private static JWEHeader.Builder header(String encryption) {
    return new JWEHeader.Builder(JWEAlgorithm.ECDH_ES, EncryptionMethod.parse(encryption));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A128GCM", "A256GCM"})
  void aStoredKeyDecryptsWhatWasEncryptedToIt(String encryption) throws Exception {
    String jwe = encrypted(header(encryption), "{\"a\":1}");
    assertThat(Jwe.keyIdOf(jwe)).isEqualTo("k1");
    assertThat(Jwe.of(key.privateJwk()).decrypt(jwe)).hasToString("{\"a\":1}");
    assertThatThrownBy(() -> Jwe.generate("k1").decrypt(jwe)).hasMessageContaining("another key");
  }

  @Test
  void thePublicKeySaysWhatItIsForAndHasNoSecret() throws Exception {
    assertThat(key.publicJwk()).containsOnlyKeys("kty", "crv", "x", "y", "kid", "alg", "use");
    assertThat(key.key().thumbprint())
        .isEqualTo(ECKey.parse(key.privateJwk()).computeThumbprint().toString());
  }

  @Test
  void anythingElseIsRefused() throws Exception {
    String bare = Encodings.base64Url(Samples.json("{\"alg\": \"ECDH-ES\", \"enc\": \"A128GCM\"}"));
    for (String jwe :
        List.of(
            "",
            "....",
            bare + "..AA.AA.AA",
            encrypted(header("A128CBC-HS256"), "{}"),
            encrypted(header("A128GCM").compressionAlgorithm(CompressionAlgorithm.DEF), "{}"),
            encrypted(header("A128GCM"), "[]"))) {
      assertThatThrownBy(() -> key.decrypt(jwe)).as(jwe).isInstanceOf(Failure.class);
    }
  }
}
