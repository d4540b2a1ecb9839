package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.attestry.harness.AtOnce;
import org.attestry.harness.Business;
import org.attestry.harness.Eventually;
import org.attestry.harness.OverHttp;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OperationIT extends OverHttp {
  @Test
  void metricsNeedAnOperatorsKey() {
    api.issue(api.openTemplate());
    assertThat(List.of(anyone.get("/metrics").status(), api.get("/metrics").status()))
        .containsExactly(401, 403);
    assertThat(new Business(root).verified().get("/metrics").text())
        .contains(
            "attestry_requests_seconds_count{route=\"Issue.issue\",status=\"200\"}",
            "attestry_jobs{status=\"failed\"}",
            "jvm_memory_used_bytes");
    assertThat(
            List.of(
                anyone.get("/health/live").status(),
                anyone.get("/health/ready").status(),
                anyone.get("/api-docs").status()))
        .containsOnly(200);
    assertThat(anyone.get("/health/live").headers().firstValue("X-Request-Id")).isPresent();
    assertThat(anyone.get("/").headers().firstValue("Location")).contains("/admin/overview");
  }

  @Test
  void aRequestsIdIsInItsAnswerAndInTheLog() {
    String id = UUID.randomUUID().toString();
    assertThat(
            api.with("X-Request-Id", id)
                .get("credentials/none")
                .headers()
                .firstValue("X-Request-Id"))
        .contains(id);
    assertThat(
            api.with("X-Request-Id", "a b")
                .get("project")
                .headers()
                .firstValue("X-Request-Id")
                .orElseThrow())
        .matches("[0-9a-f]{16}");
    Eventually.holds(
        () ->
            Server.read(Path.of("target/container.log"))
                .contains("request " + id + ": Credentials.get answered 404"));
  }

  @Test
  @Tag("postgresql")
  void aResolutionCostsTheSameQueriesHoweverManyFactsItAsksFor() {
    var shop = new Business(api);
    List<String> types = List.of("FirstName", "LastName", "MiddleName", "City", "Title");
    shop.issue(types.stream().map(type -> Business.item(type, "x")).toArray(String[]::new));
    api.issue(api.template("courseCompletionExample"), json("{'course': 'Pottery', 'grade': 'A'}"));
    String statistics =
        "select sum(calls) from pg_stat_statements where query ~* '^select.* from (fact|person|credential|template|request_policy|contact_event)\\M'";
    TestDatabase.query(settings(), "create extension if not exists pg_stat_statements");
    ToLongFunction<Integer> queries =
        count -> {
          TestDatabase.query(settings(), "select pg_stat_statements_reset()");
          assertThat(
                  shop.ask(
                          types.stream()
                              .limit(count)
                              .map(type -> ", {'type': '" + type + "Credential'}")
                              .collect(
                                  Collectors.joining(
                                      "",
                                      "'includeProofs': true, 'credentialRequests': [{'type': 'courseCompletionExample'}",
                                      "]")))
                      .created()
                      .getValue("/identity/credentials")
                      .asJsonObject())
              .hasSize(count + 1);
          return ((Number) TestDatabase.query(settings(), statistics).get(0).get(0)).longValue();
        };
    assertThat(queries.applyAsLong(5)).isEqualTo(queries.applyAsLong(1)).isBetween(1L, 9L);
  }

  @Test
  @Tag("postgresql")
  void theDefaultRequestReadsInOneRoundTrip() {
    var shop = new Business(api);
    shop.issue(Business.item("Ssn", "000456789"));
    TestDatabase.query(settings(), "create extension if not exists pg_stat_statements");
    // Each round trip sets its plans once. Others' jobs may add to a count, so one clean try is
    // enough.
    Eventually.holds(
        () -> {
          TestDatabase.query(settings(), "select pg_stat_statements_reset()");
          assertThat(shop.values()).containsKey("ssn");
          return TestDatabase.query(
                  settings(),
                  "select calls from pg_stat_statements where query like 'select set_config%'")
              .equals(List.of(List.of(1L)));
        });
  }

  @Test
  @Tag("postgresql")
  void aFlowThatCannotBeStoredLeavesNoAuditRowAndFailsNobodyElse() {
    List<Business> shops = List.of(new Business(api), new Business(root.newProject()));
    shops.forEach(shop -> shop.issue(Business.item("Ssn", "000456789")));
    String unlucky = "project_id = '" + shops.get(0).id() + "'";
    String audited = "select id from audit_entry where " + unlucky;
    List<List<Object>> before = TestDatabase.query(settings(), audited);
    TestDatabase.query(settings(), "alter table flow add check (not " + unlucky + ")");

    assertThat(AtOnce.run(16, caller -> caller % 2 + ": " + shops.get(caller % 2).ask("").status()))
        .containsOnly("0: 500", "1: 201");
    assertThat(TestDatabase.query(settings(), audited)).hasSameSizeAs(before);
  }
}
