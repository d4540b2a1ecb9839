package org.attestry.kernel.testing;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import org.attestry.kernel.json.Documents;

/** JSON for tests, in which single quotes stand for double ones. */
public final class TestJson {
  private TestJson() {}

  public static JsonObject json(String text, Object... arguments) {
    String json = text.replace('\'', '"');
    return Documents.parse(arguments.length == 0 ? json : json.formatted(arguments));
  }

  public static JsonValue value(String text) {
    return json("{'value': " + text + "}").get("value");
  }
}
