package org.attestry.server;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;

/** The REST API. The container finds its resources and providers in the modules. */
@ApplicationPath("api")
public class Api extends Application {
  @Override
  public Map<String, Object> getProperties() {
    return Map.of(
        "jersey.config.server.wadl.disableWadl", true,
        // Requests are checked by our own readers, and answers are written by our own writer.
        "jersey.config.beanValidation.disable.server", true,
        "jersey.config.server.disableMoxyJson", true);
  }
}
