package org.attestry.formats.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.util.Base64URL;
import jakarta.json.JsonObject;
import java.text.ParseException;
import java.util.List;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A P-256 key that others encrypt to with ECDH-ES, and what it decrypts. It never prints. */
public final class Jwe {
  /** The values of {@code enc} that are read. */
  public static final List<String> ENCRYPTIONS = List.of("A128GCM", "A256GCM");

  private final ECKey key;

  private Jwe(ECKey key) {
    this.key = key;
  }

  /** A new key, with this {@code kid}. */
  public static Jwe generate(String keyId) {
    SoftwareKey pair = SoftwareKey.generate(KeyType.P_256);
    JsonObject point = pair.key().jwk();
    return new Jwe(
        new ECKey.Builder(
                Curve.P_256,
                new Base64URL(point.getString("x")),
                new Base64URL(point.getString("y")))
            .d(Base64URL.encode(pair.secret()))
            .keyID(keyId)
            .algorithm(JWEAlgorithm.ECDH_ES)
            .keyUse(KeyUse.ENCRYPTION)
            .build());
  }

  /** The key whose {@link #privateJwk} this is. */
  public static Jwe of(String privateJwk) {
    try {
      return new Jwe(ECKey.parse(privateJwk));
    } catch (ParseException e) {
      throw new IllegalArgumentException("Not a stored key", e);
    }
  }

  /** The {@code kid} of a compact JWE; empty text if it has none. */
  public static String keyIdOf(String jwe) {
    return Members.text(headerOf(jwe), "kid");
  }

  /** To be sealed and stored. */
  public String privateJwk() {
    return key.toJSONString();
  }

  /** With {@code kid}, {@code alg} and {@code use}. */
  public JsonObject publicJwk() {
    return Documents.parse(key.toPublicJWK().toJSONString());
  }

  public VerifyingKey key() {
    return VerifyingKey.fromJwk(Members.without(publicJwk(), "use"));
  }

  /** The JSON object in a compact JWE. Throws a {@code Failure} for anything else. */
  public JsonObject decrypt(String jwe) {
    JsonObject header = headerOf(jwe);
    if (!Members.text(header, "alg").equals(JWEAlgorithm.ECDH_ES.getName())
        || !ENCRYPTIONS.contains(Members.text(header, "enc"))
        || header.containsKey("zip")) {
      throw Failure.invalid("expected the JWE to use ECDH-ES with A128GCM or A256GCM, and no zip");
    }
    byte[] content;
    try {
      JWEObject parsed = JWEObject.parse(jwe);
      parsed.decrypt(new ECDHDecrypter(key));
      content = parsed.getPayload().toBytes();
    } catch (ParseException | JOSEException | RuntimeException e) {
      // Nimbus meets some malformed headers with an unchecked exception.
      throw Failure.invalid("the JWE is broken, or was encrypted to another key");
    }
    return Members.parse(content, "the JWE's content");
  }

  private static JsonObject headerOf(String jwe) {
    String[] parts = jwe.split("\\.", 6);
    if (parts.length != 5) {
      throw Failure.invalid("expected a JWE: five parts in base64url, joined by dots");
    }
    return Members.parse(Encodings.fromBase64Url(parts[0]), "the JWE's header");
  }
}
