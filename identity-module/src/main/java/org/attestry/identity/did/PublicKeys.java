package org.attestry.identity.did;

import com.apicatalog.multibase.MultibaseDecoder;
import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECCurve;

/** The address of a secp256k1 public key, in the spellings that DIDs and their documents use. */
final class PublicKeys {
  private static final ECCurve CURVE = CustomNamedCurves.getByName("secp256k1").getCurve();
  private static final byte[] MULTICODEC = {(byte) 0xe7, 0x01};
  private static final int COORDINATE = 32;
  private static final int MAX_SPELLING = 200;

  private PublicKeys() {}

  static Optional<Address> ofHex(String hex) {
    return read(hex, text -> HexFormat.of().parseHex(text.replaceFirst("^0[xX]", "")));
  }

  static Optional<Address> ofBase64(String base64) {
    return read(base64, PublicKeys::base64);
  }

  /** With the multicodec prefix of a Multikey, or without. */
  static Optional<Address> ofMultibase(String multibase) {
    return read(
        multibase,
        text -> {
          byte[] key = MultibaseDecoder.getInstance().decode(text);
          return key.length > 2 && Arrays.equals(key, 0, 2, MULTICODEC, 0, 2)
              ? Arrays.copyOfRange(key, 2, key.length)
              : key;
        });
  }

  /** Some libraries drop a coordinate's leading zeros. */
  static Optional<Address> ofJwk(JsonValue jwk) {
    String x = Documents.findText(jwk, "x").orElse("");
    String y = Documents.findText(jwk, "y").orElse("");
    return Documents.findText(jwk, "crv")
        .filter(Set.of("secp256k1", "P-256K", "K-256")::contains)
        .flatMap(
            curve ->
                read(
                    x + y,
                    both ->
                        CURVE
                            .validatePoint(
                                new BigInteger(1, base64(x)), new BigInteger(1, base64(y)))
                            .getEncoded(false)));
  }

  private static Optional<Address> read(String text, Function<String, byte[]> decoder) {
    if (text.isEmpty() || text.length() > MAX_SPELLING) {
      return Optional.empty();
    }
    try {
      byte[] key = decoder.apply(text);
      if (key.length == 2 * COORDINATE) {
        key = ByteBuffer.allocate(1 + key.length).put((byte) 4).put(key).array();
      }
      if (key.length <= COORDINATE) {
        return Optional.empty();
      }
      byte[] point = CURVE.decodePoint(key).getEncoded(false);
      return Optional.of(Address.ofPublicKey(Arrays.copyOfRange(point, 1, point.length)));
    } catch (IllegalArgumentException noKeyOfThisCurve) {
      return Optional.empty();
    }
  }

  private static byte[] base64(String text) {
    return Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_'));
  }
}
