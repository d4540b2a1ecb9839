package org.attestry.wallets.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.attestry.kernel.json.Documents;

/** The parameters of a form or a query. They hold secrets, so it never prints them. */
public final class Parameters {
  private final Map<String, String> values;

  private Parameters(Map<String, String> values) {
    this.values = values;
  }

  /** OAuth allows each parameter once, and counts an empty one as absent. */
  public static Parameters parse(String encoded) {
    Map<String, String> values = new HashMap<>();
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2
          && !parts[1].isEmpty()
          && values.put(decode(parts[0]), decode(parts[1])) != null) {
        throw OAuthError.INVALID_REQUEST.because(
            Documents.quote(decode(parts[0])) + " is given twice");
      }
    }
    return new Parameters(values);
  }

  /** A URL with these names and values added to its query. */
  public static String append(String url, Map<String, String> added) {
    String[] parts = url.split("#", 2);
    var joined =
        new StringJoiner(
            "&",
            parts[0] + (parts[0].contains("?") ? "&" : "?"),
            parts.length > 1 ? "#" + parts[1] : "");
    new TreeMap<>(added)
        .forEach(
            (name, value) ->
                joined.add(name + "=" + URLEncoder.encode(value, UTF_8).replace("+", "%20")));
    return joined.toString();
  }

  public Optional<String> find(String name) {
    return Optional.ofNullable(values.get(name));
  }

  public String get(String name) {
    return find(name).orElseThrow(() -> OAuthError.INVALID_REQUEST.because(name + " is required"));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw OAuthError.INVALID_REQUEST.because("the form has a broken percent-escape");
    }
  }
}
