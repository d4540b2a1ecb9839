package org.attestry.formats.badge;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;

/** What a badge is for. */
public final class Achievement {
  private static final Set<String> TYPES =
      Set.copyOf(Resources.text(Achievement.class, "achievement-types.txt").lines().toList());

  private final JsonObject json;

  private Achievement(JsonObject json) {
    this.json = json;
  }

  /**
   * Reads a template's metadata: {@code name}, {@code description}, {@code imageUrl}, and {@code
   * achievement} with {@code criteria} (a text, a URL, or both as {@code {narrative, id}}), {@code
   * type}, {@code tags} and {@code alignments} ({@code {targetName, targetUrl}} and so on). What is
   * missing or unusable is made from the name, or left out.
   *
   * @param id a URI that stays the same for the template
   */
  public static Achievement of(String id, JsonObject metadata) {
    String name = filled(metadata, "name").orElse("Achievement");
    JsonValue more = metadata.getOrDefault("achievement", JsonValue.EMPTY_JSON_OBJECT);
    JsonObjectBuilder json =
        typed("Achievement")
            .add("id", id)
            .add("name", name)
            .add("description", filled(metadata, "description").orElse(name))
            .add("criteria", criteria(more, name));
    filled(metadata, "imageUrl")
        .filter(Members::isIri)
        .ifPresent(
            url -> json.add("image", Documents.object().add("id", url).add("type", "Image")));
    filled(more, "type").ifPresent(type -> json.add("achievementType", knownOrExtension(type)));
    List<String> tags = Members.texts(more, "tags").stream().distinct().toList();
    List<JsonObject> alignments =
        Documents.findItems(more, "alignments").stream()
            .flatMap(it -> alignment(it).stream())
            .toList();
    Map.of("tag", tags, "alignment", alignments).entrySet().stream()
        .filter(list -> !list.getValue().isEmpty())
        .sorted(Map.Entry.comparingByKey())
        .forEach(list -> json.add(list.getKey(), Documents.array(list.getValue())));
    return new Achievement(json.build());
  }

  public String name() {
    return json.getString("name");
  }

  JsonObject json() {
    return json;
  }

  /** 1EdTech's strict schema wants a list even of one type. */
  static JsonObjectBuilder typed(String type) {
    return Documents.object().add("type", Documents.array().add(type));
  }

  private static JsonObjectBuilder criteria(JsonValue more, String name) {
    Optional<String> text = filled(more, "criteria");
    Predicate<String> isUrl = it -> Members.isWebUrl(it) && Members.isIri(it);
    Optional<String> url = text.or(() -> filled(more, "criteria", "id")).filter(isUrl);
    Optional<String> narrative =
        text.filter(isUrl.negate()).or(() -> filled(more, "criteria", "narrative"));
    JsonObjectBuilder criteria = Documents.object();
    url.ifPresent(id -> criteria.add("id", id));
    return criteria.add("narrative", narrative.orElse("Awarded for " + name + "."));
  }

  private static String knownOrExtension(String type) {
    return TYPES.contains(type)
        ? type
        : "ext:" + type.replaceFirst("^ext:", "").replaceAll("[^A-Za-z0-9.]", "_");
  }

  private static Optional<JsonObject> alignment(JsonValue given) {
    JsonObjectBuilder alignment = typed("Alignment");
    for (String part : List.of("Name", "Url", "Code", "Description", "Framework")) {
      filled(given, "target" + part)
          .or(() -> filled(given, part.toLowerCase(Locale.ROOT)))
          .ifPresent(text -> alignment.add("target" + part, text));
    }
    return Optional.of(alignment.build())
        .filter(it -> it.containsKey("targetName") && Members.isIri(Members.text(it, "targetUrl")));
  }

  private static Optional<String> filled(JsonValue from, String... path) {
    return Documents.findText(from, path).filter(text -> !text.isBlank());
  }
}
