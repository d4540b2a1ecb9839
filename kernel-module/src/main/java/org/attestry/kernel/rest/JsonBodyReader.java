package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.jspecify.annotations.Nullable;

/** Reads a {@link JsonBody}. It takes every media type, in order to explain the wrong ones. */
@Provider
@Singleton
public class JsonBodyReader implements MessageBodyReader<JsonBody> {
  @Override
  public boolean isReadable(
      Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
    return type == JsonBody.class;
  }

  @Override
  public JsonBody readFrom(
      Class<JsonBody> type,
      Type generic,
      Annotation[] annotations,
      MediaType media,
      MultivaluedMap<String, String> headers,
      InputStream input) {
    if (!media.isCompatible(MediaType.APPLICATION_JSON_TYPE)
        && !media.getSubtype().endsWith("+json")) {
      throw wrongContentType(headers.getFirst(HttpHeaders.CONTENT_TYPE));
    }
    try {
      JsonValue value = StrictJson.read(input);
      if (value instanceof JsonObject object) {
        return new JsonBody(object);
      }
      throw Failure.invalid("expected a JSON object, got " + Documents.describe(value));
    } catch (IOException e) {
      throw Failure.invalid("the body ended before its announced length");
    }
  }

  private static Failure wrongContentType(@Nullable String given) {
    return Failure.invalid(
        "/Content-Type",
        "expected the header to be application/json, got "
            + (given == null ? "none" : Documents.quote(given)));
  }
}
