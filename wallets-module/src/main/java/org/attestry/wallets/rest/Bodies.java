package org.attestry.wallets.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;
import org.attestry.wallets.oauth.Parameters;

/** Reads the bodies that wallets send, whatever media type they name. */
final class Bodies {
  private Bodies() {}

  static Parameters form(InputStream body) {
    return Parameters.parse(new String(bytes(body), UTF_8));
  }

  /** An empty body counts as an empty object. */
  static JsonObject json(InputStream body) {
    byte[] bytes = bytes(body);
    return bytes.length == 0 ? JsonValue.EMPTY_JSON_OBJECT : Members.parse(bytes, "the body");
  }

  private static byte[] bytes(InputStream body) {
    try {
      byte[] bytes = body.readNBytes(StrictJson.MAX_BYTES + 1);
      if (bytes.length > StrictJson.MAX_BYTES) {
        throw Failure.of(Failure.Kind.TOO_LARGE, "The body is larger than the limit of 2 MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw Failure.invalid("the body ended before its announced length");
    }
  }
}
