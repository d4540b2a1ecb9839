package org.attestry.server.operation;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.settings.Settings;

/** The API's description. */
@Path("openapi")
@Singleton
public class OpenApiResource {

  private final URI baseUrl;

  @Inject
  OpenApiResource(Settings settings) {
    this.baseUrl = settings.baseUrl();
  }

  @GET
  @Access({})
  public Response describe() {
    return Answers.ok(
        Documents.object(ApiDescription.whole())
            .add(
                "servers", Documents.array().add(Documents.object().add("url", baseUrl.toString())))
            .build());
  }
}
