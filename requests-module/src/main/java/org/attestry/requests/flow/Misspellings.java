package org.attestry.requests.flow;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.attestry.kernel.json.Field;

/**
 * Verified's clients send members that mean nothing here, so unknown ones pass. But a misspelt one
 * would silently change what is disclosed, so those that are nearly a known name are refused.
 */
public final class Misspellings {

  private static final List<String> OF_ASK =
      List.of("credentialRequests", "includeProofs", "birthDate", "redirectUrl");
  private static final List<String> OF_REQUEST =
      List.of("mandatory", "required", "children", "issuers");
  private static final LevenshteinDistance NEAR = new LevenshteinDistance(2);

  private Misspellings() {}

  /** The caller finishes the body. */
  static void refuse(Field ask) {
    refuse(ask, OF_ASK);
    noteIn(ask.get("credentialRequests"));
  }

  /** The same for a list of {@code credentialRequests} alone. */
  public static void noteIn(Field requests) {
    for (Field request : requests.items()) {
      refuse(request, OF_REQUEST);
      noteIn(request.get("children"));
    }
  }

  private static void refuse(Field object, List<String> known) {
    for (String given : object.object().orElse(JsonValue.EMPTY_JSON_OBJECT).keySet()) {
      for (String name : known) {
        if (!given.equals(name)
            && NEAR.apply(given.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT)) >= 0) {
          object.get(given).refuse("is not known here; did you mean " + name + "?");
        }
      }
    }
  }
}
