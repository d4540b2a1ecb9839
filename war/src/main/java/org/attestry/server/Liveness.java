package org.attestry.server;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Answers {@code /health/live}: the application runs, whatever its database does. */
@org.eclipse.microprofile.health.Liveness
@Singleton
class Liveness implements HealthCheck {
  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.up("attestry");
  }
}
