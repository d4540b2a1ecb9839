package org.attestry.launcher;

import java.net.URI;
import java.util.regex.Pattern;

/**
 * The path of the public address, which a proxy may or may not have stripped.
 *
 * @param prefix as it is spelt in a request; empty at a host's root
 */
record BasePath(String prefix) {
  /** How the application's own paths begin. It matters only to a prefix that begins alike. */
  private static final Pattern OWN =
      Pattern.compile(
          "/+(admin|api|api-docs|assets|c|certificate|consent|did|health|jakarta|me|metrics|openapi"
              + "|present|projects|verify|wallet|webjars|\\.well-known)([/.;]|$)");

  static BasePath of(URI baseUrl) {
    return new BasePath(URI.create(baseUrl.toASCIIString()).getRawPath());
  }

  /** The same request's path at the application's root. */
  String strip(String path) {
    if (prefix.isEmpty() || !(path + "/").startsWith(prefix + "/")) {
      return path;
    }
    String rest = path.substring(prefix.length());
    if (OWN.matcher(prefix).lookingAt() && !OWN.matcher(rest).lookingAt()) {
      return path;
    }
    return rest.isEmpty() ? "/" : rest;
  }
}
