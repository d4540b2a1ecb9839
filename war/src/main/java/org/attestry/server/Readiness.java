package org.attestry.server;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.attestry.issuance.anchor.ChainProblems;
import org.attestry.issuance.chain.Nodes;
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

  private final Instance<Nodes> nodes;
  private final Instance<ChainProblems> problems;

  @Inject
  Readiness(
      Lifecycle lifecycle,
      Instance<Database> database,
      Instance<Nodes> nodes,
      Instance<ChainProblems> problems) {
    this.lifecycle = lifecycle;
    this.database = database;
    this.nodes = nodes;
    this.problems = problems;
  }

  @Override
  public HealthCheckResponse call() {
    boolean ready = lifecycle.isStarted() && database.get().isReachable();
    var response = HealthCheckResponse.named("attestry").status(ready);
    if (ready) {
      // Trouble with a chain shows here, but the node still serves: the work waits in the database.
      nodes
          .get()
          .names()
          .forEach(
              chain -> response.withData("chain " + chain, problems.get().of(chain).orElse("ok")));
    }
    return response.build();
  }
}
