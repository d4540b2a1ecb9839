package org.attestry.types.library;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/**
 * An atomic type, which has at most one field, or a composite, which has children.
 *
 * @param schema as it is published. A composite's {@code allOf} only lists its children; {@link
 *     #rules} is what its data has to satisfy.
 */
public record LibraryType(String name, JsonObject schema, List<LibraryType> children) {
  private static final String SUFFIX = "Credential";

  /**
   * A type's member in a resolver's answer: {@code FirstNameCredential} gives {@code firstName}.
   */
  public static String keyOf(String name) {
    String stem =
        name.length() > SUFFIX.length() && name.endsWith(SUFFIX)
            ? name.substring(0, name.length() - SUFFIX.length())
            : name;
    return Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }

  public String title() {
    return schema.getString("title");
  }

  public boolean isComposite() {
    return !children.isEmpty();
  }

  /** An atomic type's field, or the one string that older clients send for a whole composite. */
  public Optional<String> ownField() {
    return Documents.findObject(schema, "properties")
        .filter(fields -> !fields.isEmpty())
        .map(fields -> fields.keySet().iterator().next());
  }

  public boolean holdsADate() {
    return ownField()
        .flatMap(field -> Documents.findText(schema, "properties", field, "format"))
        .filter(NoonDates.FORMAT::equals)
        .isPresent();
  }

  /** The schema of each field, the children's included. */
  public Map<String, JsonObject> fields() {
    Map<String, JsonObject> fields = new LinkedHashMap<>();
    children.forEach(child -> fields.putAll(child.fields()));
    ownField()
        .ifPresent(
            field -> fields.put(field, schema.getJsonObject("properties").getJsonObject(field)));
    return fields;
  }

  /** This type, then its children and theirs. */
  public Stream<LibraryType> family() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(LibraryType::family));
  }

  /**
   * A draft-7 schema, without references, for this type's data: for a composite, its merged fields.
   */
  public JsonObject rules() {
    if (!isComposite()) {
      return Documents.object(schema).remove("$id").build();
    }
    JsonObjectBuilder properties = Documents.object();
    JsonArrayBuilder someField = Documents.array();
    fields()
        .forEach(
            (field, rule) -> {
              properties.add(field, rule);
              someField.add(Documents.object().add("required", Documents.array().add(field)));
            });
    JsonArrayBuilder conditions = Documents.array().add(Documents.object().add("anyOf", someField));
    family().flatMap(LibraryType::conditions).forEach(conditions::add);
    return Documents.object()
        .add("type", "object")
        .add("properties", properties)
        .add("additionalProperties", false)
        .add("allOf", conditions)
        .build();
  }

  /** The rules of this type that still hold when it is an optional part of a composite. */
  private Stream<JsonObject> conditions() {
    if (schema.containsKey("if")) {
      return Stream.of(
          Documents.object().add("if", schema.get("if")).add("then", schema.get("then")).build());
    }
    List<JsonValue> required = Documents.findItems(schema, "requiredChildren");
    List<String> together =
        children.stream()
            .filter(child -> required.contains(Documents.string(child.name)))
            .flatMap(child -> child.ownField().stream())
            .toList();
    return together.stream()
        .map(
            field ->
                Documents.object()
                    .add("dependencies", Documents.object().add(field, Documents.array(together)))
                    .build());
  }
}
