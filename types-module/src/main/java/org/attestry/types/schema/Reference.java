package org.attestry.types.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A resolved {@code $ref} or {@code $id}: a URL, and a decoded fragment that may be empty. */
record Reference(String url, String fragment) {
  static Optional<Reference> resolve(String base, String text) {
    String[] parts = text.split("#", 2);
    try {
      String url = parts[0].isEmpty() ? base : new URI(base).resolve(new URI(parts[0])).toString();
      String fragment = parts.length == 1 ? "" : parts[1].replace("+", "%2B");
      return Optional.of(new Reference(url, URLDecoder.decode(fragment, UTF_8)));
    } catch (URISyntaxException | IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  /** Whether the fragment is a JSON Pointer, rather than an anchor's name. */
  boolean isPointer() {
    return fragment.isEmpty() || fragment.startsWith("/");
  }

  List<String> steps() {
    return Stream.of(fragment.split("/", -1)).skip(1).map(Json::decodePointer).toList();
  }

  @Override
  public String toString() {
    return fragment.isEmpty() ? url : url + "#" + fragment;
  }
}
