package org.attestry.kernel.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.attestry.kernel.failure.Failure;

/** Turns the bytes of a JSON document into text, however an editor or a shell saved them. */
final class JsonEncoding {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private JsonEncoding() {}

  static String decode(byte[] bytes) {
    Charset charset = detect(bytes);
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(input).toString();
      return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw Failure.invalid(
          "byte %d of the JSON is not valid %s; save it as UTF-8"
              .formatted(input.position() + 1, charset.name()));
    }
  }

  /** JSON starts with an ASCII character, so a zero byte gives UTF-16 away without a mark. */
  private static Charset detect(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }
}
