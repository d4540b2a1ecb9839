package org.attestry.formats.key;

import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.text.ParseException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.util.BigIntegers;

/** Turns a public key into a JWK, a multicodec or a SubjectPublicKeyInfo, and back. */
final class KeySpellings {
  /** The multicodec {@code jwk_jcs-pub}, which EBSI's did:key uses. */
  private static final byte[] JWK_CODEC = HexFormat.of().parseHex("d1d603");

  private static final int MAX_DER = 1024;

  private KeySpellings() {}

  static VerifyingKey fromMulticodec(byte[] bytes) {
    for (KeyType type : KeyType.values()) {
      Optional<byte[]> key = after(type.multicodec(), bytes).filter(it -> it.length <= MAX_DER);
      if (key.isPresent()) {
        return VerifyingKey.of(type, key.get());
      }
    }
    return after(JWK_CODEC, bytes)
        .map(jwk -> fromJwk(Members.parse(jwk, "the key")))
        .orElseThrow(KeySpellings::unknown);
  }

  static VerifyingKey fromJwk(JsonObject json) {
    if (json.containsKey("d") || Members.text(json, "use").equals("enc")) {
      throw Failure.invalid("the JWK is not a public key for signatures");
    }
    JsonObjectBuilder bare = Documents.object();
    Stream.of("kty", "crv", "x", "y", "n", "e")
        .forEach(name -> Documents.findText(json, name).ifPresent(text -> bare.add(name, text)));
    try {
      return fromNimbus(JWK.parse(Documents.text(bare.build())));
    } catch (ParseException | IllegalArgumentException | IllegalStateException e) {
      throw Failure.invalid("the JWK is not valid: " + Documents.shorten("" + e.getMessage(), 120));
    }
  }

  static JsonObject jwk(VerifyingKey key) {
    return Documents.sorted(Documents.parse(nimbus(key).toJSONString())).asJsonObject();
  }

  static JWK nimbus(VerifyingKey key) {
    if (key.parameters() instanceof ECPublicKeyParameters point) {
      return new ECKey.Builder(
              Curve.parse(key.type().label()),
              Base64URL.encode(point.getQ().getAffineXCoord().getEncoded()),
              Base64URL.encode(point.getQ().getAffineYCoord().getEncoded()))
          .build();
    }
    if (key.parameters() instanceof RSAKeyParameters rsa) {
      return new RSAKey.Builder(
              Base64URL.encode(rsa.getModulus()), Base64URL.encode(rsa.getExponent()))
          .build();
    }
    return new OctetKeyPair.Builder(Curve.Ed25519, Base64URL.encode(key.bytes())).build();
  }

  static VerifyingKey fromSpki(byte[] der) {
    if (der.length == 0 || der.length > MAX_DER) {
      throw unknown();
    }
    try {
      var info = SubjectPublicKeyInfo.getInstance(der);
      KeyType type =
          Stream.of(KeyType.values())
              .filter(candidate -> algorithm(candidate).equals(info.getAlgorithm()))
              .findFirst()
              .orElseThrow(KeySpellings::unknown);
      return VerifyingKey.of(type, info.getPublicKeyData().getOctets());
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw unknown();
    }
  }

  static byte[] spki(VerifyingKey key) {
    byte[] bytes =
        key.parameters() instanceof ECPublicKeyParameters point
            ? point.getQ().getEncoded(false)
            : key.bytes();
    return der(new SubjectPublicKeyInfo(algorithm(key.type()), bytes));
  }

  static byte[] der(ASN1Object value) {
    try {
      return value.getEncoded("DER");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static VerifyingKey fromNimbus(JWK jwk) {
    if (jwk instanceof ECKey point) {
      KeyType type =
          KeyType.labelled(point.getCurve().getName()).orElseThrow(KeySpellings::unknown);
      return VerifyingKey.of(
          type,
          Encodings.join(
              new byte[] {4},
              BigIntegers.asUnsignedByteArray(type.width(), point.getX().decodeToBigInteger()),
              BigIntegers.asUnsignedByteArray(type.width(), point.getY().decodeToBigInteger())));
    }
    if (jwk instanceof RSAKey rsa) {
      BigInteger exponent = rsa.getPublicExponent().decodeToBigInteger();
      return VerifyingKey.of(
          KeyType.RSA, der(new RSAPublicKey(rsa.getModulus().decodeToBigInteger(), exponent)));
    }
    if (jwk instanceof OctetKeyPair pair && pair.getCurve().equals(Curve.Ed25519)) {
      return VerifyingKey.of(KeyType.ED25519, pair.getDecodedX());
    }
    throw unknown();
  }

  private static AlgorithmIdentifier algorithm(KeyType type) {
    return switch (type) {
      case ED25519 -> new AlgorithmIdentifier(new ASN1ObjectIdentifier("1.3.101.112"));
      case P_256 -> curve(SECObjectIdentifiers.secp256r1);
      case P_384 -> curve(SECObjectIdentifiers.secp384r1);
      case P_521 -> curve(SECObjectIdentifiers.secp521r1);
      case SECP256K1 -> curve(SECObjectIdentifiers.secp256k1);
      case RSA -> new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);
    };
  }

  private static AlgorithmIdentifier curve(ASN1ObjectIdentifier name) {
    return new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, name);
  }

  private static Optional<byte[]> after(byte[] prefix, byte[] bytes) {
    return Arrays.equals(prefix, Arrays.copyOf(bytes, prefix.length))
        ? Optional.of(Arrays.copyOfRange(bytes, prefix.length, bytes.length))
        : Optional.empty();
  }

  private static Failure unknown() {
    return Failure.invalid("expected an Ed25519, P-256, P-384, P-521, secp256k1 or RSA key");
  }
}
