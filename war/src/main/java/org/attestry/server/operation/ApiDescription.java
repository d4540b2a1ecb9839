package org.attestry.server.operation;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;

/** The OpenAPI document, joined from the part that each module keeps beside its routes. */
public final class ApiDescription {
  private ApiDescription() {}

  public static JsonObject whole() {
    return Stream.of(
            "types", "templates", "issuance", "certificates", "wallets", "requests", "identity")
        .map(module -> "/org/attestry/" + module + "/rest/openapi.json")
        .map(part -> Resources.json(ApiDescription.class, part))
        .reduce(Resources.json(ApiDescription.class, "openapi.json"), ApiDescription::join);
  }

  /** Two modules may describe different methods of one path. */
  private static JsonObject join(JsonObject one, JsonObject other) {
    JsonObjectBuilder joined = Documents.object(one);
    other.forEach(
        (name, value) ->
            joined.add(
                name,
                one.get(name) instanceof JsonObject first && value instanceof JsonObject second
                    ? join(first, second)
                    : value));
    return joined.build();
  }
}
