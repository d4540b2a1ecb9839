package org.attestry.formats.codec;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;

/** Reads members in the several spellings that linked data allows. */
public final class Members {
  private static final Pattern IRI =
      Pattern.compile(
          "[A-Za-z][A-Za-z0-9+.-]*+:[^\\x00-\\x20\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029"
              + "\\u202f\\u205f\\u3000\\ufeff]*+");

  private Members() {}

  /** The text at a path; empty text if anything else is there. */
  public static String text(JsonValue from, String... path) {
    return Documents.findText(from, path).orElse("");
  }

  /** The texts at a path, be they one or a list. */
  public static List<String> texts(JsonValue from, String... path) {
    return Documents.findOneOrMany(from, path).stream()
        .flatMap(item -> Documents.findText(item).stream())
        .toList();
  }

  /** The id of what is at a path: a text itself, or the {@code id} of an object. */
  public static Optional<String> id(JsonValue from, String... path) {
    return Documents.find(from, path)
        .flatMap(value -> Documents.findText(value).or(() -> Documents.findText(value, "id")));
  }

  public static JsonObject without(JsonObject from, String... names) {
    JsonObjectBuilder rest = Documents.object(from);
    Stream.of(names).forEach(rest::remove);
    return rest.build();
  }

  /** Whether the text has a scheme and no white space. */
  public static boolean isIri(String text) {
    return IRI.matcher(text).matches();
  }

  public static boolean isWebUrl(String text) {
    return text.startsWith("https://") || text.startsWith("http://");
  }

  /** Reads a JSON object from outside, and names {@code what} if it is none. */
  public static JsonObject parse(byte[] bytes, String what) {
    JsonValue value;
    try {
      value = StrictJson.read(bytes);
    } catch (Failure failure) {
      throw Failure.invalid(what + " cannot be read: " + failure.getMessage());
    }
    if (value instanceof JsonObject members) {
      return members;
    }
    throw Failure.invalid(what + " is not a JSON object");
  }
}
