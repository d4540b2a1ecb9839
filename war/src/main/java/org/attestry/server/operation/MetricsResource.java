package org.attestry.server.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;

/** The metrics concern every project, so they take the scope that only an operator's key has. */
@Path("metrics")
@Singleton
public class MetricsResource {

  private final Metrics metrics;

  @Inject
  MetricsResource(Metrics metrics) {
    this.metrics = metrics;
  }

  @GET
  @Access(Scope.CREATE_PROJECTS)
  public Response scrape() {
    return Response.ok(metrics.scrape().getBytes(UTF_8), "text/plain; version=0.0.4; charset=utf-8")
        .build();
  }
}
