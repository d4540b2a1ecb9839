package org.attestry.types.form;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Draft;

/** Builds a JSON Schema from a list of fields, as the schema builder has them. */
public final class Blueprint {
  private Blueprint() {}

  /** What a field holds. */
  public enum Holds {
    TEXT("Text", "string", ""),
    INTEGER("Whole number", "integer", ""),
    NUMBER("Number", "number", ""),
    BOOLEAN("Yes or no", "boolean", ""),
    DATE("Date", "string", "date"),
    DATE_TIME("Date and time", "string", "date-time"),
    EMAIL("Email", "string", "email"),
    URL("Web address", "string", "uri"),
    CHOICE("One of a list", "string", "");

    private final String label;
    private final String type;
    private final String format;

    Holds(String label, String type, String format) {
      this.label = label;
      this.type = type;
      this.format = format;
    }

    public String label() {
      return label;
    }
  }

  /**
   * One field.
   *
   * @param name with dots for a field inside an object, as in {@code address.city}
   * @param choices separated by commas
   */
  public record Spec(String name, Holds holds, boolean list, boolean required, String choices) {
    List<String> path() {
      return Stream.of(name.split("\\.", -1)).map(String::strip).toList();
    }
  }

  /** Throws {@link Failure} naming the field that cannot be built. */
  public static JsonObject schema(String title, String description, List<Spec> fields) {
    JsonObjectBuilder schema =
        Documents.object().add("$schema", Draft.DRAFT_2020_12.uri()).add("title", title);
    if (!description.isBlank()) {
      schema.add("description", description);
    }
    return schema
        .add("type", "object")
        .add("properties", Documents.object().add(Envelope.SUBJECT, object(fields, 0)))
        .build();
  }

  private static JsonObjectBuilder object(List<Spec> fields, int depth) {
    JsonObjectBuilder properties = Documents.object();
    JsonArrayBuilder required = Documents.array();
    fields.stream()
        .collect(
            Collectors.groupingBy(
                field -> field.path().get(depth), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, below) -> {
              boolean leaf = below.stream().anyMatch(field -> field.path().size() == depth + 1);
              if (name.isEmpty()
                  || (leaf && below.size() > 1)
                  || (depth == 0 && name.equals("id"))
                  || depth > 4) {
                throw Failure.invalid(
                    "The name %s is empty in part, given twice, nested too deeply or reserved"
                        .formatted(Documents.quote(below.get(0).name())));
              }
              properties.add(name, leaf ? value(below.get(0)) : object(below, depth + 1));
              if (below.stream().anyMatch(Spec::required)) {
                required.add(name);
              }
            });
    return Documents.object()
        .add("type", "object")
        .add("properties", properties)
        .add("required", required)
        .add("additionalProperties", false);
  }

  private static JsonObjectBuilder value(Spec field) {
    JsonObjectBuilder value = Documents.object().add("type", field.holds().type);
    if (!field.holds().format.isEmpty()) {
      value.add("format", field.holds().format);
    }
    if (field.holds() == Holds.CHOICE) {
      List<String> choices =
          Stream.of(field.choices().split(","))
              .map(String::strip)
              .filter(choice -> !choice.isEmpty())
              .distinct()
              .toList();
      if (choices.isEmpty()) {
        throw Failure.invalid(
            "List the choices of " + Documents.quote(field.name()) + ", with commas between them");
      }
      value.add("enum", Documents.array(choices));
    }
    return field.list() ? Documents.object().add("type", "array").add("items", value) : value;
  }
}
