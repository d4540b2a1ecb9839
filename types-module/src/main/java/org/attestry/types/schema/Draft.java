package org.attestry.types.schema;

import jakarta.json.JsonValue;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/** The drafts of JSON Schema that are read. */
public enum Draft {
  DRAFT_4("http://json-schema.org/draft-04/schema#", "draft-04/schema"),
  DRAFT_6("http://json-schema.org/draft-06/schema#", "draft-06/schema"),
  DRAFT_7("http://json-schema.org/draft-07/schema#", "draft-07/schema"),
  DRAFT_2019_09("https://json-schema.org/draft/2019-09/schema", "draft/2019-09/schema"),
  DRAFT_2020_12("https://json-schema.org/draft/2020-12/schema", "draft/2020-12/schema");

  private final String uri;
  private final String path;

  Draft(String uri, String path) {
    this.uri = uri;
    this.path = path;
  }

  /** The draft that a document's {@code $schema} names, if it names a known one. */
  public static Optional<Draft> declaredBy(JsonValue document) {
    return Documents.findText(document, "$schema").flatMap(Draft::withUri);
  }

  public static Optional<Draft> withUri(String uri) {
    String path = uri.replaceFirst("^https?://json-schema\\.org/", "").replaceFirst("#$", "");
    return Stream.of(values()).filter(draft -> draft.path.equals(path)).findFirst();
  }

  public String uri() {
    return uri;
  }

  /** Up to draft 7, a {@code $ref} replaces everything beside it. */
  public boolean isLegacy() {
    return compareTo(DRAFT_7) <= 0;
  }

  public String idKeyword() {
    return this == DRAFT_4 ? "id" : "$id";
  }
}
