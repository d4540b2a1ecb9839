package org.attestry.server;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.attestry.kernel.storage.Database;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Answers {@code /health/ready}. */
@org.eclipse.microprofile.health.Readiness
@Singleton
class Readiness implements HealthCheck {
  private final Lifecycle lifecycle;

  /** Payara makes this bean before the database can be looked up. */
  private final Instance<Database> database;

  @Inject
  Readiness(Lifecycle lifecycle, Instance<Database> database) {
    this.lifecycle = lifecycle;
    this.database = database;
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("attestry")
        .status(lifecycle.isStarted() && database.get().isReachable())
        .build();
  }
}
