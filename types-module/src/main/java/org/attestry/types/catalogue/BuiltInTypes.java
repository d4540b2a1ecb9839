package org.attestry.types.catalogue;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.settings.Settings;
import org.attestry.types.definition.Definition;
import org.attestry.types.definition.FieldList;
import org.attestry.types.definition.SchemaReader;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryFormats;
import org.attestry.types.library.LibraryType;
import org.attestry.types.schema.SchemaSource;

/** The types that every server has. Each is compiled when it is first used. */
@Singleton
class BuiltInTypes {
  private static final String FOLDER = "built-in/";

  private final Map<TypeId, Supplier<Definition>> definitions = new LinkedHashMap<>();
  private final Map<TypeId, CredentialType> compiled = new ConcurrentHashMap<>();
  private final URI baseUrl;

  @Inject
  BuiltInTypes(Settings settings) {
    this.baseUrl = settings.baseUrl();
    JsonObject index = Resources.json(BuiltInTypes.class, FOLDER + "index.json");
    for (String text : index.keySet()) {
      TypeId id = TypeId.parse(text).orElseThrow();
      definitions.put(
          id,
          () ->
              read(
                  id.name(),
                  Resources.json(BuiltInTypes.class, FOLDER + index.getString(text)),
                  Map.of()));
    }
    for (LibraryType type : Library.all()) {
      definitions.put(
          TypeId.builtIn(type.name()),
          () -> read(type.name(), Library.credentialSchema(type), LibraryFormats.BY_NAME));
    }
  }

  Optional<CredentialType> find(TypeId id) {
    return Optional.ofNullable(definitions.get(id))
        .map(
            definition ->
                compiled.computeIfAbsent(
                    id, key -> new CredentialType(id, id.url(baseUrl), definition.get())));
  }

  /** Their positions are tiny UUIDs, which sort after every stored type in a list. */
  List<Listed> search(String text, UUID before) {
    List<TypeId> ids = List.copyOf(definitions.keySet());
    return IntStream.range(0, ids.size())
        .mapToObj(index -> new Listed(new UUID(0, (long) ids.size() - index), ids.get(index)))
        .filter(listed -> listed.position().compareTo(before) < 0)
        .filter(listed -> StoredType.searchText(find(listed.id()).orElseThrow()).contains(text))
        .toList();
  }

  private static Definition read(
      String name, JsonObject json, Map<String, Predicate<String>> formats) {
    return json.containsKey(FieldList.FIELDS)
        ? FieldList.read(json, name)
        : new SchemaReader(SchemaSource.of(Map.of()), formats)
            .read(json, new SchemaReader.Name(name, true), Optional.empty());
  }
}
