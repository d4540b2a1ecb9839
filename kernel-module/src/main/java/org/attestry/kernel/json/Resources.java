package org.attestry.kernel.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that ship inside the application. */
public final class Resources {
  private Resources() {}

  /** The text of a file in the package of {@code owner}. */
  public static String text(Class<?> owner, String name) {
    try (InputStream input = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(input.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonObject json(Class<?> owner, String name) {
    return Documents.parse(text(owner, name));
  }
}
