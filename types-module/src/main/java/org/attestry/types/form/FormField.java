package org.attestry.types.form;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import org.attestry.kernel.json.Documents;

/**
 * One value that a person can type.
 *
 * @param path the names that lead to it from the subject
 * @param list whether it is several values of its kind
 * @param required whether every credential has it
 * @param options the values that are allowed, if the type lists them
 */
public record FormField(
    List<String> path,
    String title,
    String description,
    Kind kind,
    boolean list,
    boolean required,
    List<String> options,
    List<String> examples) {

  /** How its text is read. */
  public enum Kind {
    TEXT,
    INTEGER,
    NUMBER,
    BOOLEAN,
    DATE,
    DATE_TIME,
    /** Anything else, such as a list of objects, written as JSON. */
    JSON
  }

  /** Text under a name that the type does not declare. */
  public static FormField text(String name) {
    return new FormField(List.of(name), name, "", Kind.TEXT, false, false, List.of(), List.of());
  }

  /** Such as {@code address.city}. */
  public String name() {
    return String.join(".", path);
  }

  /** The subject with this field set, and the objects above it made. */
  public JsonObject put(JsonObject subject, JsonValue value) {
    return put(subject, path, value);
  }

  /** The object with a value set at a path, and the objects above it made. */
  public static JsonObject put(JsonObject into, List<String> path, JsonValue value) {
    String name = path.get(0);
    return Documents.object(into)
        .add(
            name,
            path.size() == 1
                ? value
                : put(
                    Documents.findObject(into, name).orElse(JsonValue.EMPTY_JSON_OBJECT),
                    path.subList(1, path.size()),
                    value))
        .build();
  }
}
