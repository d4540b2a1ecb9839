package org.attestry.types.library;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.validation.Validator;

/** Every type of the library, read from its schema resource. */
public final class Library {
  private static final Map<String, LibraryType> TYPES = load();
  private static final Set<String> DATES =
      all().stream()
          .filter(LibraryType::holdsADate)
          .map(LibraryType::name)
          .collect(Collectors.toSet());
  private static final Map<String, Validator> VALIDATORS = new ConcurrentHashMap<>();

  private Library() {}

  public static List<LibraryType> all() {
    return List.copyOf(TYPES.values());
  }

  public static Optional<LibraryType> find(String name) {
    return Optional.ofNullable(TYPES.get(name));
  }

  /** An atomic type's one field, with a date as YYYY-MM-DD. Of any other type, all the data. */
  public static JsonValue valueOf(String type, JsonObject data) {
    LibraryType known = TYPES.get(type);
    JsonValue field = known == null ? null : known.ownField().map(data::get).orElse(null);
    if (field instanceof JsonString text && DATES.contains(type)) {
      return NoonDates.read(text.getString())
          .map(day -> Documents.string(day.toString()))
          .orElse(text);
    }
    return field == null ? data : field;
  }

  /** What is wrong with a type's data, as it would be stored. */
  public static List<Problem> problems(LibraryType type, JsonValue data) {
    return VALIDATORS.computeIfAbsent(type.name(), name -> compile(type)).problems(data);
  }

  /** The schema of a whole credential whose subject is the type's data. */
  public static JsonObject credentialSchema(LibraryType type) {
    return Documents.object()
        .add("$schema", Draft.DRAFT_7.uri())
        .add("title", type.name())
        .add("description", type.schema().get("description"))
        .add("type", "object")
        .add("properties", Documents.object().add(Envelope.SUBJECT, type.rules()))
        .build();
  }

  private static Validator compile(LibraryType type) {
    return Validator.of(
        SchemaGraph.link(
            type.rules(), SchemaGraph.NOWHERE, Draft.DRAFT_7, SchemaSource.of(Map.of())),
        LibraryFormats.BY_NAME);
  }

  private static Map<String, LibraryType> load() {
    Map<String, LibraryType> types = new LinkedHashMap<>();
    Resources.text(Library.class, "index.txt")
        .lines()
        .sorted()
        .forEach(name -> types.put(name, read(name)));
    return types;
  }

  private static LibraryType read(String name) {
    JsonObject schema = Resources.json(Library.class, "schemas/" + name + ".json");
    return new LibraryType(
        name,
        schema,
        Documents.findItems(schema, "allOf").stream()
            .map(child -> read(child.asJsonObject().getString("$ref")))
            .toList());
  }
}
