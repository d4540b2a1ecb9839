package org.attestry.formats.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.net.URLDecoder;
import org.attestry.formats.baking.Baking;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;

/** Takes a credential out of whatever it came in: an image, JSON text, or an envelope. */
final class Wrappings {
  private static final int MAX_LAYERS = 4;
  private static final int UNPACKED = 8;

  private Wrappings() {}

  static JsonValue open(byte[] bytes, Budget budget) {
    if (Baking.isPng(bytes) || Baking.isSvg(bytes)) {
      // It may have been compressed, and a presentation may hold many.
      String badge = Baking.extract(bytes);
      budget.spend((long) UNPACKED * badge.length(), "unpacking its images");
      return Documents.string(badge);
    }
    if (bytes.length > StrictJson.MAX_BYTES) {
      throw tooLarge();
    }
    String text = new String(bytes, UTF_8).replace("\ufeff", "").strip();
    return text.startsWith("{") || text.startsWith("\"") || text.contains("\0")
        ? StrictJson.read(bytes)
        : Documents.string(text);
  }

  /** An object that is no envelope, or a string that is no JSON. */
  static JsonValue open(JsonValue input, Budget budget) {
    JsonValue value = input;
    for (int layer = 0; layer <= MAX_LAYERS; layer++) {
      String text = DataModel.envelope(value).orElse(Members.text(value)).strip();
      if (text.length() > StrictJson.MAX_BYTES) {
        throw tooLarge();
      }
      if (text.startsWith("data:")) {
        value = open(data(text), budget);
      } else if (value instanceof JsonString && (text.startsWith("{") || text.startsWith("<"))) {
        value = open(text.getBytes(UTF_8), budget);
      } else if (DataModel.envelope(value).isPresent()) {
        throw Failure.invalid("expected an envelope's id to be a data: URL");
      } else {
        return value instanceof JsonString ? Documents.string(text) : value;
      }
    }
    throw Failure.invalid("it is wrapped more than the limit of " + MAX_LAYERS + " times");
  }

  private static byte[] data(String url) {
    String[] parts = url.split(",", 2);
    String content = parts[parts.length - 1];
    if (parts.length < 2) {
      throw Failure.invalid("the data: URL has no comma");
    }
    // Some mark a token as base64 because its parts are.
    if (parts[0].contains(";base64") && !content.contains(".")) {
      return Encodings.fromAnyBase64(content);
    }
    try {
      return URLDecoder.decode(content.replace("+", "%2B"), UTF_8).getBytes(UTF_8);
    } catch (IllegalArgumentException e) {
      throw Failure.invalid("the data: URL has a broken percent escape");
    }
  }

  private static Failure tooLarge() {
    return Failure.invalid("it is larger than the limit of 2 MiB");
  }
}
