package org.attestry.server.operation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.attestry.issuance.anchor.ChainProblems;
import org.attestry.issuance.chain.Nodes;
import org.attestry.issuance.credential.CredentialIssued;
import org.attestry.kernel.outbox.Outbox;

/** This node's figures, for Prometheus. */
@Singleton
public class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(5, 10, 25, 50, 100, 250, 1000, 5000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Counter issued = registry.counter("attestry.credentials.issued");
  private final Map<String, Timer> timers = new ConcurrentHashMap<>();

  @Inject
  Metrics(Admission admission, Outbox outbox, Nodes nodes, ChainProblems problems) {
    Stream.of(
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    Gauge.builder("attestry.requests.active", admission::present).register(registry);
    Gauge.builder("attestry.jobs", () -> outbox.count(false))
        .tag("status", "pending")
        .register(registry);
    Gauge.builder("attestry.jobs", () -> outbox.count(true))
        .tag("status", "failed")
        .register(registry);
    nodes
        .names()
        .forEach(
            chain ->
                Gauge.builder("attestry.chain.up", () -> problems.of(chain).isEmpty() ? 1 : 0)
                    .tag("chain", chain)
                    .register(registry));
  }

  void count(String route, int status, long nanos) {
    timers
        .computeIfAbsent(
            route + status,
            key ->
                Timer.builder("attestry.requests")
                    .tags("route", route, "status", String.valueOf(status))
                    .serviceLevelObjectives(BUCKETS)
                    .register(registry))
        .record(Duration.ofNanos(nanos));
  }

  void countIssue(@Observes(during = TransactionPhase.AFTER_SUCCESS) CredentialIssued event) {
    issued.increment();
  }

  String scrape() {
    return registry.scrape();
  }
}
