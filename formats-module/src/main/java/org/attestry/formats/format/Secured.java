package org.attestry.formats.format;

import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import org.attestry.kernel.json.Documents;

/**
 * A signed credential.
 *
 * @param value an object, or a string for a token
 */
public record Secured(String mediaType, JsonValue value) {
  /** The body to serve under the media type. */
  public String text() {
    return value instanceof JsonString token ? token.getString() : Documents.text(value);
  }
}
