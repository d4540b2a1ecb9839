package org.attestry.formats.jsonld;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Resources;

/**
 * The standards' contexts, which are never fetched. {@code contexts/index.json} gives each file's
 * URLs, source, licence and SHA-256.
 */
public final class PinnedContexts {
  public static final String CREDENTIALS_V1 = "https://www.w3.org/2018/credentials/v1";
  public static final String CREDENTIALS_V2 = "https://www.w3.org/ns/credentials/v2";
  public static final String UNDEFINED_TERMS =
      "https://www.w3.org/ns/credentials/undefined-terms/v2";
  public static final String OPEN_BADGES =
      "https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json";

  private static final Map<String, JsonObject> BY_URL = new HashMap<>();
  private static final List<String> NAMING = new ArrayList<>();

  static {
    for (JsonValue entry :
        Resources.json(PinnedContexts.class, "contexts/index.json").getJsonArray("contexts")) {
      JsonObject context =
          Resources.json(PinnedContexts.class, "contexts/" + Members.text(entry, "file"));
      List<String> urls = Members.texts(entry, "urls");
      urls.forEach(url -> BY_URL.put(url, context));
      if (entry.asJsonObject().getBoolean("namesClaims")) {
        NAMING.add(urls.get(0));
      }
    }
  }

  private PinnedContexts() {}

  static Optional<JsonObject> at(String url) {
    return Optional.ofNullable(BY_URL.get(url));
  }

  /** The URLs of those that give signed IRIs their names; an earlier one goes first. */
  static List<String> naming() {
    return NAMING;
  }
}
