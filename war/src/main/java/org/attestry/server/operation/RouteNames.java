package org.attestry.server.operation;

import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;

/** Notes on each request which route took it, for the metrics and the log. */
@Provider
@Singleton
public class RouteNames implements DynamicFeature {
  static final String ATTRIBUTE = "org.attestry.route";

  @Override
  public void configure(ResourceInfo route, FeatureContext features) {
    features.register(
        new Naming(
            route.getResourceClass().getSimpleName().replace("Resource", "")
                + "."
                + route.getResourceMethod().getName()),
        0);
  }

  private record Naming(String name) implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      request.setProperty(ATTRIBUTE, name);
    }
  }
}
