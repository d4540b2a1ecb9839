package org.attestry.kernel.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Page;
import org.jspecify.annotations.Nullable;

/** Writes wire records and documents as JSON answers. */
public final class Answers {
  private static final Jsonb JSONB = JsonbBuilder.create();

  private Answers() {}

  public static Response ok(Object answer) {
    return of(Response.ok(), answer).build();
  }

  /** The same answer as a 201, which Verified's API gives to every POST. */
  public static Response created(Response answer) {
    return Response.fromResponse(answer).status(Response.Status.CREATED).build();
  }

  /** A list's answer, in which {@code nextCursor} is null on the last page. */
  public static Response page(Page<?> page) {
    return ok(new Listing(page.items(), page.next().map(UUID::toString).orElse(null)));
  }

  static Response.ResponseBuilder of(Response.ResponseBuilder response, Object answer) {
    return response.entity(bytes(answer)).type(MediaType.APPLICATION_JSON_TYPE);
  }

  static byte[] bytes(Object answer) {
    if (answer instanceof byte[] written) {
      return written;
    }
    return answer instanceof JsonValue document
        ? Documents.bytes(document)
        : JSONB.toJson(answer).getBytes(UTF_8);
  }

  /** One page of a list. */
  @JsonbNillable
  public record Listing(List<?> items, @Nullable String nextCursor) {}
}
