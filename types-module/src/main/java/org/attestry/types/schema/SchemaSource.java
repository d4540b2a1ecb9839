package org.attestry.types.schema;

import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;

/** Where the documents come from that a schema refers to. */
@FunctionalInterface
public interface SchemaSource {
  /** The document at a URL without a fragment. Throws {@link Failure} with the reason if none. */
  JsonValue load(String url);

  /** Only these documents, so that nothing is fetched. */
  static SchemaSource of(Map<String, JsonValue> documents) {
    return url ->
        Optional.ofNullable(documents.get(url))
            .orElseThrow(() -> Failure.invalid("there is no such document"));
  }
}
