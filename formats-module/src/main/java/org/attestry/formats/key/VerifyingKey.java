package org.attestry.formats.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import jakarta.json.JsonObject;
import java.util.Arrays;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Sha;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * A public key. Two are equal when they are the same key, however each was spelled. The factories
 * throw a {@code Failure} for what is no usable key.
 */
public final class VerifyingKey {
  private static final int MIN_RSA_BITS = 2048;
  private static final int MAX_RSA_BITS = 4096;

  /** A key that is used again keeps its decoded point and the tables that speed checking up. */
  private static final Cache<String, VerifyingKey> KNOWN =
      Caffeine.newBuilder().maximumSize(1_000).executor(Runnable::run).build();

  private final KeyType type;
  private final byte[] bytes;
  private final AsymmetricKeyParameter parameters;

  private VerifyingKey(KeyType type, byte[] bytes, AsymmetricKeyParameter parameters) {
    this.type = type;
    this.bytes = bytes;
    this.parameters = parameters;
  }

  /** A key from its 32 bytes (Ed25519), its SEC 1 point, or its PKCS #1 form (RSA). */
  public static VerifyingKey of(KeyType type, byte[] encoded) {
    try {
      return KNOWN.get(type + Encodings.base64Url(encoded), unused -> decode(type, encoded));
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
      throw Failure.invalid("the key is not a valid " + type.label() + " key");
    }
  }

  public static VerifyingKey fromMultikey(String multikey) {
    return KeySpellings.fromMulticodec(
        multikey.startsWith("u")
            ? Encodings.fromBase64Url(multikey.substring(1))
            : Encodings.fromBase58(multikey));
  }

  public static VerifyingKey fromJwk(JsonObject jwk) {
    return KeySpellings.fromJwk(jwk);
  }

  /** A key from the DER of its SubjectPublicKeyInfo, as certificates and HSMs give it. */
  public static VerifyingKey fromSpki(byte[] der) {
    return KeySpellings.fromSpki(der);
  }

  /** A key from a {@code PUBLIC KEY} block. */
  public static VerifyingKey fromPem(String pem) {
    return fromSpki(Encodings.fromAnyBase64(pem.replaceAll("-----[A-Z ]{1,30}-----|\\s", "")));
  }

  public KeyType type() {
    return type;
  }

  /** The form that {@link #of} reads; a point is compressed. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** The value of {@code publicKeyMultibase}. */
  public String multikey() {
    return Encodings.base58(Encodings.join(type.multicodec(), bytes));
  }

  public String didKey() {
    return "did:key:" + multikey();
  }

  /** The public JWK, with its required members only. */
  public JsonObject jwk() {
    return KeySpellings.jwk(this);
  }

  /** The JWK's SHA-256 thumbprint (RFC 7638). */
  public String thumbprint() {
    return Encodings.base64Url(Sha.SHA_256.of(Jcs.text(jwk())));
  }

  /** The DER of the SubjectPublicKeyInfo. */
  public byte[] spki() {
    return KeySpellings.spki(this);
  }

  /** The key as a DID document lists it. */
  public JsonObject verificationMethod(String id, String controller) {
    return Documents.object()
        .add("id", id)
        .add("type", "Multikey")
        .add("controller", controller)
        .add("publicKeyMultibase", multikey())
        .build();
  }

  /** Whether this key made the signature. It never did under an algorithm for another type. */
  public boolean verifies(String algorithm, byte[] message, byte[] signature) {
    if (!type.signsWith(algorithm)) {
      return false;
    }
    if (parameters instanceof Ed25519PublicKeyParameters key) {
      return signature.length == Ed25519.SIGNATURE_SIZE
          && key.verify(Ed25519.Algorithm.Ed25519, null, message, 0, message.length, signature, 0);
    }
    if (parameters instanceof ECPublicKeyParameters key) {
      return Curves.verifies(type, key, message, signature);
    }
    try {
      return new RSASSAVerifier((RSAKey) KeySpellings.nimbus(this))
          .verify(
              new JWSHeader(JWSAlgorithm.parse(algorithm)), message, Base64URL.encode(signature));
    } catch (JOSEException e) {
      return false;
    }
  }

  AsymmetricKeyParameter parameters() {
    return parameters;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VerifyingKey key && type == key.type && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return multikey();
  }

  private static VerifyingKey decode(KeyType type, byte[] encoded) {
    if (type == KeyType.ED25519) {
      return new VerifyingKey(type, encoded.clone(), new Ed25519PublicKeyParameters(encoded));
    }
    if (type == KeyType.RSA) {
      return rsa(RSAPublicKey.getInstance(encoded));
    }
    var domain = Curves.of(type);
    var key = new ECPublicKeyParameters(domain.getCurve().decodePoint(encoded), domain);
    return new VerifyingKey(type, key.getQ().getEncoded(true), key);
  }

  private static VerifyingKey rsa(RSAPublicKey key) {
    int bits = key.getModulus().bitLength();
    if (bits < MIN_RSA_BITS || bits > MAX_RSA_BITS || key.getPublicExponent().bitLength() > 64) {
      throw Failure.invalid(
          "expected an RSA key of %d to %d bits with a short exponent, got one of %d bits"
              .formatted(MIN_RSA_BITS, MAX_RSA_BITS, bits));
    }
    // The last argument skips a primality test that takes far longer than any signature.
    var parameters = new RSAKeyParameters(false, key.getModulus(), key.getPublicExponent(), true);
    return new VerifyingKey(KeyType.RSA, KeySpellings.der(key), parameters);
  }
}
