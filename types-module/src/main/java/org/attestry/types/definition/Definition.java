package org.attestry.types.definition;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.ethereum.Member;
import org.attestry.kernel.failure.Problem;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.SchemaGraph;

/** The rules of a credential type. Immutable, and safe to share between threads. */
public sealed interface Definition permits SchemaDefinition, FieldList {
  String title();

  List<String> warnings();

  Envelope envelope();

  /** The address that the schema has elsewhere, if it was imported. */
  Optional<String> importedUrl();

  /** The definition in the dialect that it was given in. */
  JsonObject typeSchema(String typeUrl);

  /** The JSON Schema that a verifier gets at the type's URL. */
  JsonObject jsonSchema(String typeUrl);

  /** That schema, with its references resolved. */
  SchemaGraph graph();

  /** Whether the subject names its holder in {@code id}. */
  boolean namesHolder();

  /** The EIP-712 structs of the subject, if the type declares them; else they are derived. */
  Map<String, List<Member>> declaredStructs();

  /** The subject as it is written into a credential. What is invalid is left as it is. */
  JsonObject spell(JsonObject subject);

  /** What is wrong with a credential, given without its proof. */
  List<Problem> problems(JsonObject credential);

  /** What keeps a credential from being issued, given without its proof. */
  default List<Problem> obstacles(JsonObject draft) {
    return problems(draft);
  }

  /** Whether a signed credential, whole and as it stands, satisfies the schema. */
  default boolean accepts(JsonObject credential) {
    return problems(credential).isEmpty();
  }

  /** All that {@link #restore} needs. It does not depend on the server's address. */
  JsonObject stored();

  static Definition restore(JsonObject stored) {
    return stored.containsKey("fieldList")
        ? FieldList.restore(stored)
        : SchemaDefinition.restore(stored);
  }
}
