package org.attestry.kernel.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.JsonWriter;
import jakarta.json.JsonWriterFactory;
import jakarta.json.spi.JsonProvider;
import java.io.CharArrayWriter;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Builds and writes JSON. {@code jakarta.json.Json} looks its provider up on every call. */
public final class Documents {
  static final JsonProvider PROVIDER = JsonProvider.provider();
  private static final JsonBuilderFactory BUILDERS = PROVIDER.createBuilderFactory(Map.of());
  private static final JsonWriterFactory WRITERS = PROVIDER.createWriterFactory(Map.of());
  private static final JsonReaderFactory READERS = PROVIDER.createReaderFactory(Map.of());
  private static final int QUOTED_LENGTH = 60;

  private Documents() {}

  public static JsonObjectBuilder object() {
    return BUILDERS.createObjectBuilder();
  }

  public static JsonObjectBuilder object(JsonObject from) {
    return BUILDERS.createObjectBuilder(from);
  }

  public static JsonArrayBuilder array() {
    return BUILDERS.createArrayBuilder();
  }

  public static JsonArray array(Collection<?> items) {
    return BUILDERS.createArrayBuilder(items).build();
  }

  public static JsonString string(String text) {
    return PROVIDER.createValue(text);
  }

  public static JsonNumber number(BigDecimal value) {
    return PROVIDER.createValue(value);
  }

  /** Compact text, with members in the order given. */
  public static String text(JsonValue value) {
    var text = new CharArrayWriter(512);
    try (JsonWriter writer = WRITERS.createWriter(text)) {
      writer.write(value);
    }
    return text.toString();
  }

  public static byte[] bytes(JsonValue value) {
    return text(value).getBytes(UTF_8);
  }

  /** Reads back what this server wrote. Anything from outside goes through {@link StrictJson}. */
  public static JsonObject parse(String stored) {
    try (JsonReader reader = READERS.createReader(new StringReader(stored))) {
      return reader.readObject();
    }
  }

  public static JsonObject parse(byte[] stored) {
    return parse(new String(stored, UTF_8));
  }

  /** The document with a member added or replaced at a JSON Pointer. */
  public static JsonObject with(JsonObject document, String pointer, JsonValue value) {
    return PROVIDER.createPointer(pointer).add(document, value);
  }

  /** The document after a JSON Merge Patch (RFC 7396). */
  public static JsonObject merged(JsonObject document, JsonObject patch) {
    return PROVIDER.createMergePatch(patch).apply(document).asJsonObject();
  }

  /** Whether both say the same, whatever the order of their members. */
  public static boolean same(JsonValue one, JsonValue other) {
    return text(sorted(one)).equals(text(sorted(other)));
  }

  /** The value with the members of every object sorted by name. */
  public static JsonValue sorted(JsonValue value) {
    if (value instanceof JsonObject members) {
      JsonObjectBuilder sorted = object();
      new TreeMap<>(members).forEach((name, member) -> sorted.add(name, sorted(member)));
      return sorted.build();
    }
    return value instanceof JsonArray items
        ? array(items.stream().map(Documents::sorted).toList())
        : value;
  }

  /** The value at a path of member names, if every step is an object that has the next. */
  public static Optional<JsonValue> find(JsonValue from, String... names) {
    JsonValue value = from;
    for (String name : names) {
      value = value instanceof JsonObject members ? members.get(name) : null;
    }
    return Optional.ofNullable(value);
  }

  /** What one step of a JSON Pointer leads to: a member by its name, or an item by its index. */
  public static Optional<JsonValue> child(JsonValue parent, String step) {
    if (parent instanceof JsonArray items && step.matches("\\d{1,9}")) {
      return Optional.of(Integer.parseInt(step))
          .filter(index -> index < items.size())
          .map(items::get);
    }
    return find(parent, step);
  }

  public static Optional<String> findText(JsonValue from, String... names) {
    return find(from, names).orElse(null) instanceof JsonString text
        ? Optional.of(text.getString())
        : Optional.empty();
  }

  public static Optional<JsonObject> findObject(JsonValue from, String... names) {
    return find(from, names).orElse(null) instanceof JsonObject members
        ? Optional.of(members)
        : Optional.empty();
  }

  /** The items of the array at a path; none if anything else is there. */
  public static List<JsonValue> findItems(JsonValue from, String... names) {
    return find(from, names).orElse(null) instanceof JsonArray items ? items : List.of();
  }

  /** The items of the array at a path, or else the single value there, as JSON-LD allows either. */
  public static List<JsonValue> findOneOrMany(JsonValue from, String... names) {
    return find(from, names)
        .map(value -> value instanceof JsonArray items ? items : List.of(value))
        .orElse(List.of());
  }

  /** A short mention of a value, for an error message. */
  public static String describe(JsonValue value) {
    return switch (value.getValueType()) {
      case OBJECT -> "an object";
      case ARRAY -> "an array";
      case STRING -> quote(((JsonString) value).getString());
      default -> shorten(value.toString(), QUOTED_LENGTH);
    };
  }

  /** A caller's text as a JSON string, cut short, for an error message. */
  public static String quote(String text) {
    return string(cut(text, QUOTED_LENGTH)).toString();
  }

  /** Anyone's text, fit to be kept: cut short, and without NUL, which PostgreSQL cannot store. */
  public static String shorten(String text, int length) {
    return cut(text, length).replace('\0', '\uFFFD');
  }

  private static String cut(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "…";
  }
}
