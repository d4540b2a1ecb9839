package org.attestry.types.form;

import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.definition.FieldList;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Shape;
import org.attestry.types.schema.Subschema;

/** Finds the fields of a type. */
public final class FormFields {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_FIELDS = 500;

  private final List<FormField> found = new ArrayList<>();

  /** How deep optional objects are opened. Below that, one is a field that takes JSON. */
  private final int optionalDepth;

  private FormFields(int optionalDepth) {
    this.optionalDepth = optionalDepth;
  }

  /** Without the subject's {@code id}, which is filled in. */
  public static List<FormField> of(CredentialType type) {
    List<Subschema> subject =
        Shape.of(List.of(type.definition().graph().root())).member(Envelope.SUBJECT);
    FormFields fields;
    int depth = MAX_DEPTH;
    // In a schema as large as Open Badges', deep optional parts would crowd out the required ones.
    do {
      fields = new FormFields(depth--);
      fields.collect(subject, List.of(), true);
    } while (fields.found.size() >= MAX_FIELDS && depth > 0);
    return fields.found.stream().filter(field -> !field.path().equals(List.of("id"))).toList();
  }

  /** Such as "First name" for {@code firstName} or {@code first_name}. */
  public static String inWords(String name) {
    String words =
        name.replaceAll("(?<=\\p{Ll})(?=[\\p{Lu}\\d])|_", " ").strip().toLowerCase(Locale.ROOT);
    return words.isEmpty()
        ? name
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private void collect(List<Subschema> object, List<String> above, boolean always) {
    Set<String> required = Shape.certain(object).strings("required");
    Shape.of(object)
        .members()
        .forEach(
            (name, declarations) -> {
              List<String> path = Stream.concat(above.stream(), Stream.of(name)).toList();
              Shape shape = Shape.of(declarations);
              if (found.size() >= MAX_FIELDS
                  || declarations.stream()
                      .allMatch(schema -> JsonValue.FALSE.equals(schema.json()))) {
                return;
              }
              boolean needed = always && required.contains(name);
              if (!shape.members().isEmpty()
                  && path.size() < (needed ? MAX_DEPTH : optionalDepth)) {
                collect(declarations, path, needed);
              } else {
                found.add(field(path, shape, needed));
              }
            });
  }

  private static FormField field(List<String> path, Shape shape, boolean required) {
    boolean list = shape.strings("type").contains("array");
    Shape value = list ? Shape.of(shape.items()) : shape;
    FormField.Kind kind = kindOf(value);
    String title =
        shape.strings("title").stream()
            .findFirst()
            .orElseGet(
                () -> path.stream().map(FormFields::inWords).collect(Collectors.joining(": ")));
    return new FormField(
        path,
        title,
        shape.strings("description").stream().findFirst().orElse(""),
        kind,
        list && kind != FormField.Kind.JSON,
        required,
        Stream.of("enum", "const").flatMap(keyword -> value.strings(keyword).stream()).toList(),
        List.copyOf(shape.strings("examples")));
  }

  private static FormField.Kind kindOf(Shape value) {
    Set<String> types = new TreeSet<>(value.strings("type"));
    types.remove("null");
    Set<String> formats = value.strings("format");
    FormField.Kind text =
        formats.contains("date-time") ? FormField.Kind.DATE_TIME : FormField.Kind.TEXT;
    return switch (String.join(" ", types)) {
      case "integer" -> FormField.Kind.INTEGER;
      case "integer string" ->
          value.strings("pattern").stream().anyMatch(FieldList::isDecimalPattern)
              ? FormField.Kind.INTEGER
              : text;
      case "number", "integer number" -> FormField.Kind.NUMBER;
      case "boolean" -> FormField.Kind.BOOLEAN;
      case "" -> value.members().isEmpty() ? text : FormField.Kind.JSON;
      default ->
          !types.contains("string")
              ? FormField.Kind.JSON
              : formats.contains("date") ? FormField.Kind.DATE : text;
    };
  }
}
