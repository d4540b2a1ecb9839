package org.attestry.types.rest;

import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.types.catalogue.Yaml;

/** Lets a route that takes JSON take the same document in YAML. */
@Provider
@Singleton
@YamlBodies.Taken
public class YamlBodies implements ReaderInterceptor {
  /** Marks such a route. */
  @NameBinding
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Taken {}

  @Override
  public Object aroundReadFrom(ReaderInterceptorContext body) throws IOException {
    if (body.getMediaType().getSubtype().matches("(?i)(x-|.*\\+)?ya?ml")) {
      JsonValue document = Yaml.read(body.getInputStream().readNBytes(StrictJson.MAX_BYTES + 1));
      body.setInputStream(new ByteArrayInputStream(Documents.bytes(document)));
      body.setMediaType(MediaType.APPLICATION_JSON_TYPE);
    }
    return body.proceed();
  }
}
