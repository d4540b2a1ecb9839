package org.attestry.formats.cose;

import com.upokecenter.cbor.CBORObject;
import com.upokecenter.cbor.CBORType;
import jakarta.json.JsonObject;
import java.util.Map;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;

/** A public key as a COSE_Key (RFC 9053). */
public final class CoseKeys {
  private static final int KTY = 1;
  private static final int CRV = -1;
  private static final int X = -2;
  private static final int Y = -3;
  private static final int OKP = 1;
  private static final int EC2 = 2;
  private static final Map<KeyType, Integer> CURVES =
      Map.of(
          KeyType.P_256, 1,
          KeyType.P_384, 2,
          KeyType.P_521, 3,
          KeyType.ED25519, 6,
          KeyType.SECP256K1, 8);

  private CoseKeys() {}

  /** Throws a {@code Failure} for an RSA key, which no mdoc can be bound to. */
  public static CBORObject write(VerifyingKey key) {
    Integer curve = CURVES.get(key.type());
    if (curve == null) {
      throw Failure.invalid("an mdoc needs a key on an elliptic curve, not RSA");
    }
    JsonObject jwk = key.jwk();
    CBORObject cose =
        CBORObject.NewMap().Add(CRV, curve).Add(X, Encodings.fromBase64Url(jwk.getString("x")));
    return key.type() == KeyType.ED25519
        ? cose.Add(KTY, OKP)
        : cose.Add(KTY, EC2).Add(Y, Encodings.fromBase64Url(jwk.getString("y")));
  }

  public static VerifyingKey read(Cbor key) {
    int curve = key.get(CRV, "crv").number();
    KeyType type =
        CURVES.entrySet().stream()
            .filter(known -> known.getValue() == curve)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseThrow(() -> key.expected("on Ed25519, P-256, P-384, P-521 or secp256k1"));
    byte[] x = key.get(X, "x").bytes();
    if (type == KeyType.ED25519) {
      return VerifyingKey.of(type, x);
    }
    // A compressed point has only the sign of y.
    Cbor y = key.get(Y, "y");
    return VerifyingKey.of(
        type,
        y.is(CBORType.Boolean)
            ? Encodings.join(new byte[] {(byte) (y.value().isTrue() ? 3 : 2)}, x)
            : Encodings.join(new byte[] {4}, x, y.bytes()));
  }
}
