package org.attestry.types.schema;

import jakarta.json.JsonValue;
import java.net.URL;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.kernel.json.Resources;

/** The drafts' own schemas, from the copies that networknt ships. */
public final class MetaSchemas {
  private static final Pattern URL =
      Pattern.compile(
          "https?://json-schema\\.org/(draft(?:-0[467]|/20\\d\\d-\\d\\d)/(?:schema|meta/[a-z-]+))#?");

  private MetaSchemas() {}

  public static Optional<JsonValue> document(String url) {
    Matcher parts = URL.matcher(url);
    return parts.matches() && MetaSchemas.class.getResource("/" + parts.group(1)) != null
        ? Optional.of(Resources.json(MetaSchemas.class, "/" + parts.group(1)))
        : Optional.empty();
  }
}
