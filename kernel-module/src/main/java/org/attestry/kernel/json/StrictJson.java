package org.attestry.kernel.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonLocation;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import jakarta.json.stream.JsonParsingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.attestry.kernel.failure.Failure;

/**
 * Reads JSON from outside. It refuses what two parsers might read differently (a repeated name, a
 * lone surrogate) and what would cost more than its size (deep nesting, vast numbers).
 */
public final class StrictJson {
  public static final int MAX_BYTES = 2 * 1024 * 1024;
  public static final int MAX_DEPTH = 32;
  private static final int MAX_DIGITS = 400;
  private static final JsonParserFactory PARSERS = Documents.PROVIDER.createParserFactory(Map.of());

  private final JsonParser parser;

  private StrictJson(JsonParser parser) {
    this.parser = parser;
  }

  public static JsonValue read(InputStream input) throws IOException {
    return read(input.readNBytes(MAX_BYTES + 1));
  }

  public static JsonValue read(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw Failure.of(Failure.Kind.TOO_LARGE, "The JSON is larger than the limit of 2 MiB");
    }
    String text = JsonEncoding.decode(bytes);
    if (text.isBlank()) {
      throw Failure.invalid("expected JSON, got nothing");
    }
    try (JsonParser parser = PARSERS.createParser(new StringReader(text))) {
      JsonValue value = new StrictJson(parser).value(parser.next(), Place.ROOT, 1);
      if (parser.hasNext()) {
        throw broken(text, parser.getLocation());
      }
      return value;
    } catch (JsonParsingException e) {
      throw broken(text, e.getLocation());
    } catch (NoSuchElementException e) {
      throw endsEarly();
    }
  }

  private JsonValue value(JsonParser.Event event, Place place, int depth) {
    return switch (event) {
      case START_OBJECT -> object(place, checked(depth, place));
      case START_ARRAY -> array(place, checked(depth, place));
      case VALUE_STRING -> Documents.string(wellFormed(parser.getString(), place));
      case VALUE_NUMBER -> number(place);
      default -> parser.getValue();
    };
  }

  private JsonObject object(Place place, int depth) {
    JsonObjectBuilder members = Documents.object();
    Set<String> names = new HashSet<>();
    while (parser.next() != JsonParser.Event.END_OBJECT) {
      String name = wellFormed(parser.getString(), place);
      Place member = place.member(name);
      if (!names.add(name)) {
        throw member.invalid("this member name is repeated; give it once");
      }
      members.add(name, value(parser.next(), member, depth + 1));
    }
    return members.build();
  }

  private JsonArray array(Place place, int depth) {
    JsonArrayBuilder items = Documents.array();
    int index = 0;
    for (var event = parser.next(); event != JsonParser.Event.END_ARRAY; event = parser.next()) {
      items.add(value(event, place.item(index++), depth + 1));
    }
    return items.build();
  }

  private JsonValue number(Place place) {
    String spelling = parser.getString();
    try {
      if (spelling.length() <= MAX_DIGITS
          && Math.abs((long) new BigDecimal(spelling).scale()) <= MAX_DIGITS) {
        return parser.getValue();
      }
    } catch (NumberFormatException exponentOverflow) {
      throw vastNumber(place);
    }
    throw vastNumber(place);
  }

  private static Failure vastNumber(Place place) {
    return place.invalid(
        "this number is past the limit of " + MAX_DIGITS + " digits; send it as a string");
  }

  private static int checked(int depth, Place place) {
    if (depth > MAX_DEPTH) {
      throw place.invalid("nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    return depth;
  }

  private static String wellFormed(String text, Place place) {
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw place.invalid(
            "holds the lone surrogate \\u%04x, half of a character".formatted(codePoint));
      }
      index += Character.charCount(codePoint);
    }
    return text;
  }

  private static Failure broken(String text, JsonLocation location) {
    if (location.getStreamOffset() > text.length()) {
      return endsEarly();
    }
    return Failure.invalid(
        "not valid JSON near line %d, column %d"
            .formatted(location.getLineNumber(), location.getColumnNumber()));
  }

  private static Failure endsEarly() {
    return Failure.invalid("not valid JSON: it ends too early");
  }
}
