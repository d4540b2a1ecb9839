package org.attestry.kernel.testing;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Assumptions;

/** Third-party test data, which is kept outside the project. Without it, a test is skipped. */
public final class Shared {
  private Shared() {}

  public static Path path(String name) {
    Path path = Path.of(System.getProperty("shared.dir", "../../shared"), name).normalize();
    Assumptions.assumeTrue(Files.exists(path), () -> "Third-party test data is absent: " + path);
    return path;
  }

  public static String text(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonValue read(String name) {
    try (JsonReader reader = Json.createReader(new StringReader(text(name)))) {
      return reader.readValue();
    }
  }

  public static List<JsonObject> objects(String name) {
    return read(name).asJsonArray().getValuesAs(JsonObject.class);
  }

  public static List<JsonObject> lines(String name) {
    return text(name).lines().map(Documents::parse).toList();
  }

  /** The files below a folder, by their names for {@link #read}. */
  public static List<String> files(String folder) {
    Path root = path(folder);
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder + "/" + root.relativize(file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
