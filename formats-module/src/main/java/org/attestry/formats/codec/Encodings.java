package org.attestry.formats.codec;

import com.apicatalog.multibase.Multibase;
import jakarta.json.JsonValue;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Bytes as text. A decoder throws a {@code Failure} for text that is not in its encoding. */
public final class Encodings {
  private static final Base64.Encoder BASE64_URL = Base64.getUrlEncoder().withoutPadding();

  /** Decoding base58 takes quadratic time. This is room for an RSA key. */
  private static final int MAX_BASE58 = 2048;

  private Encodings() {}

  public static String base64Url(byte[] bytes) {
    return BASE64_URL.encodeToString(bytes);
  }

  public static String base64Url(JsonValue value) {
    return base64Url(Documents.bytes(value));
  }

  public static byte[] fromBase64Url(String text) {
    try {
      return Base64.getUrlDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw Failure.invalid("expected base64url, got " + Documents.quote(text));
    }
  }

  /** Reads either alphabet, with or without padding. */
  public static byte[] fromAnyBase64(String text) {
    return fromBase64Url(text.replace('+', '-').replace('/', '_'));
  }

  /** Multibase: {@code z}, then base58btc. */
  public static String base58(byte[] bytes) {
    return Multibase.BASE_58_BTC.encode(bytes);
  }

  public static byte[] fromBase58(String multibase) {
    try {
      if (multibase.length() <= MAX_BASE58) {
        return Multibase.BASE_58_BTC.decode(multibase);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw notBase58(multibase);
    }
    throw notBase58(multibase);
  }

  public static byte[] join(byte[]... parts) {
    var joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }

  private static Failure notBase58(String text) {
    return Failure.invalid("expected z and then base58, got " + Documents.quote(text));
  }
}
