package org.attestry.kernel.rest;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;

/** Whose API a request is written for, which decides how keys are sent and errors look. */
public enum Dialect {
  CROSSMINT("X-API-KEY"),
  VERIFIED("Authorization"),
  /** The wallet protocols, which take no API key. */
  OAUTH("X-API-KEY");

  private static final Pattern CROSSMINT_PATH =
      Pattern.compile("/*(v1-alpha1|unstable|2022-06-09|ipfs|vc)(/|$)");

  private static final Pattern OAUTH_PATH = Pattern.compile("/*wallet(/|$)");

  private final String keyHeader;

  Dialect(String keyHeader) {
    this.keyHeader = keyHeader;
  }

  public static Dialect of(UriInfo uri) {
    return of(uri.getPath(false));
  }

  /** By the path below {@code /api}. */
  static Dialect of(String path) {
    if (CROSSMINT_PATH.matcher(path).lookingAt()) {
      return CROSSMINT;
    }
    return OAUTH_PATH.matcher(path).lookingAt() ? OAUTH : VERIFIED;
  }

  public String keyHeader() {
    return keyHeader;
  }

  JsonObject errorBody(int status, String message, List<Problem> problems, JsonObject data) {
    if (this == OAUTH) {
      return oauthBody(status, message, data);
    }
    JsonArrayBuilder details = Documents.array();
    problems.forEach(
        problem ->
            details.add(
                Documents.object().add("path", problem.path()).add("message", problem.message())));
    if (this == CROSSMINT) {
      JsonObjectBuilder body = Documents.object().add("error", true).add("message", message);
      return (problems.isEmpty() ? body : body.add("details", details)).build();
    }
    String className = className(status);
    JsonObjectBuilder extra =
        Documents.object().add("errorCode", status == 401 ? "OCE001" : "ERR" + status);
    data.forEach(extra::add);
    return Documents.object()
        .add(
            "name",
            Pattern.compile("(?:^|-)(.)")
                .matcher(className)
                .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT)))
        .add("message", message)
        .add("code", status)
        .add("className", className)
        .add("data", problems.isEmpty() ? extra : extra.add("details", details))
        .build();
  }

  /** RFC 6749 allows a description only ASCII, without double quotes and backslashes. */
  private static JsonObject oauthBody(int status, String message, JsonObject data) {
    String usual =
        switch (status) {
          case 429, 503 -> "temporarily_unavailable";
          case 500 -> "server_error";
          default -> "invalid_request";
        };
    return Documents.object()
        .add("error", data.getString("error", usual))
        .add("error_description", message.replace('"', '\'').replaceAll("[^ -\\[\\]-~]", "?"))
        .build();
  }

  private static String className(int status) {
    return switch (status) {
      case 400 -> "bad-request";
      case 401 -> "not-authenticated";
      case 403 -> "forbidden";
      case 404 -> "not-found";
      case 405 -> "method-not-allowed";
      case 409 -> "conflict";
      case 413 -> "payload-too-large";
      case 422 -> "unprocessable";
      case 429 -> "too-many-requests";
      case 503 -> "unavailable";
      default -> "general-error";
    };
  }
}
