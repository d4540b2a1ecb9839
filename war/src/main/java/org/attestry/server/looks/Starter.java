package org.attestry.server.looks;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.templates.template.TemplateOptions;

/**
 * What a first visit starts from: a ready-made type with looks that suit it.
 *
 * @param example a name for such a certificate
 * @param fields the JSON Schema of each claim
 * @param required the claims that every credential has
 */
public record Starter(
    String id,
    String label,
    String about,
    String example,
    TemplateOptions options,
    JsonObject fields,
    List<String> required) {
  static final List<Starter> READY_MADE =
      Resources.json(Starter.class, "starters.json").entrySet().stream()
          .map(entry -> read(entry.getKey(), entry.getValue().asJsonObject()))
          .toList();

  JsonObject schema(String title) {
    return Documents.object()
        .add("$schema", "https://json-schema.org/draft/2020-12/schema")
        .add("title", title)
        .add("type", "object")
        .add(
            "properties",
            Documents.object()
                .add(
                    "credentialSubject",
                    Documents.object()
                        .add("type", "object")
                        .add("properties", fields)
                        .add("required", Documents.array(required))
                        .add("additionalProperties", false)))
        .build();
  }

  /** A subject of the fields' examples. */
  JsonObject sample() {
    JsonObjectBuilder sample = Documents.object();
    fields.forEach(
        (name, field) ->
            Documents.findItems(field, "examples").stream()
                .findFirst()
                .ifPresent(value -> sample.add(name, value)));
    return sample.build();
  }

  private static Starter read(String id, JsonObject json) {
    return new Starter(
        id,
        json.getString("label"),
        json.getString("about"),
        json.getString("example"),
        new TemplateOptions(json.getJsonObject("options")),
        json.getJsonObject("fields"),
        List.of("name"));
  }
}
