package org.attestry.kernel.testing;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/** JSON for tests, in which single quotes stand for double ones. */
public final class TestJson {
  private TestJson() {}

  public static JsonObject json(String text, Object... arguments) {
    Object[] filled =
        Stream.of(arguments).map(it -> it instanceof String part ? quoted(part) : it).toArray();
    return Documents.parse(arguments.length == 0 ? quoted(text) : quoted(text).formatted(filled));
  }

  public static JsonValue value(String text) {
    return json("{'value': " + text + "}").get("value");
  }

  private static String quoted(String text) {
    return text.replace('\'', '"');
  }
}
