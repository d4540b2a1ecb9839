package org.attestry.templates.display;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.time.Timestamps;

/** Claims that a text names as {@code {{field}}} or {@code {{address.city}}}. */
public final class Placeholders {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([^{}]+)}}");

  /** A text may name one long claim hundreds of times. */
  private static final int MAX_VALUE = 2000;

  private Placeholders() {}

  static List<String> in(String text) {
    return PLACEHOLDER.matcher(text).results().map(found -> found.group(1).strip()).toList();
  }

  /**
   * Plain text, in which a date is written in the language and an absent claim as nothing. What a
   * claim holds is never taken for a placeholder.
   */
  public static String fill(String text, JsonObject subject, Language language) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    claim(subject, found.group(1).strip())
                        .map(value -> Documents.shorten(written(value, language), MAX_VALUE))
                        .orElse("")));
  }

  /** A member whose own name has a dot comes before a path. */
  private static Optional<JsonValue> claim(JsonObject subject, String field) {
    return Documents.find(subject, field).or(() -> Documents.find(subject, field.split("\\.", -1)));
  }

  private static String written(JsonValue value, Language language) {
    return switch (value.getValueType()) {
      case NULL -> "";
      case ARRAY -> joined(value.asJsonArray(), ", ", language);
      case OBJECT -> joined(value.asJsonObject().values(), " ", language);
      default -> {
        String text = Documents.findText(value).orElseGet(value::toString);
        yield Timestamps.day(text).map(language::day).orElse(text);
      }
    };
  }

  private static String joined(Collection<JsonValue> parts, String glue, Language language) {
    return parts.stream().map(part -> written(part, language)).collect(Collectors.joining(glue));
  }
}
