package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.harness.Answer;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BatchesIT extends OverHttp {
  private String path;

  @BeforeEach
  void makeTemplate() {
    path = "credentials/templates/" + api.template("courseCompletionExample") + "/batches";
  }

  private Answer send(Client client, String query, String text) {
    return client.with("Content-Type", "text/csv").send("POST", path + query, text.getBytes(UTF_8));
  }

  private static String rows(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> "p" + index + "@example.com,Pottery,A\n")
        .collect(Collectors.joining("", "email,course,grade\n", ""));
  }

  @Test
  void aDryRunGivesTheRequestsAndEachFaultAndIssuesNothing() {
    JsonObject answer =
        send(
                api,
                "?dryRun=true",
                "Recipient,Course,Grade,Expires at\nodile@example.com,Pottery,A,2134-02-02\n\nodile@,Law,,soon\n")
            .ok();
    assertThat(answer.getJsonArray("rows").get(0))
        .isEqualTo(
            json(
                "{'recipient': 'email:odile@example.com', 'credential': {'subject': {'course': 'Pottery', 'grade': 'A'}, 'expiresAt': '2134-02-02'}}"));
    assertThat(
            answer
                .getJsonArray("errors")
                .getValuesAs(
                    (JsonObject fault) -> fault.getInt("row") + " " + fault.getString("column")))
        .containsExactlyInAnyOrder("4 Recipient", "4 Grade", "4 Expires at");
    assertThat(api.get("credentials").items()).isEmpty();
  }

  @Test
  void eachRowGetsACredentialOrItsErrorAndARepeatIssuesNothing() {
    String file = rows(600) + "=cmd,Law,A\n";
    Client once = api.with("Idempotency-Key", "class of 2026");
    JsonObject started = send(once, "", file).ok();
    assertThat(send(once, "", file).ok()).isEqualTo(started);
    String batch = "credentials/batches/" + started.getString("id");
    assertThat(api.finished(batch))
        .containsAllEntriesOf(
            json("{'status': 'succeeded', 'total': 601, 'issued': 600, 'failed': 1}"));
    List<String> results = api.get(batch + "/results.csv").text().lines().toList();
    assertThat(results)
        .hasSize(602)
        .last()
        .asString()
        .startsWith("602,'=cmd,,,\"email: expected a recipient");
    assertThat(
            api.verdict(
                api.get("credentials/" + results.get(600).split(",")[2])
                    .ok()
                    .get("unencryptedCredential")))
        .isEqualTo("valid");
    assertThat(api.get("credentials?limit=1000").items()).hasSize(600);
    root.get(batch).error(404);

    new Business(api).verified().delete("/api/userCredentials/P599@example.com").ok();
    assertThat(api.get(batch + "/results.csv").text()).contains("p598@").doesNotContain("p599@");
  }

  @Test
  void aQuestionLateInAFileStoresNothing() {
    assertThat(
            send(
                    api,
                    "",
                    rows(600).replace("grade\n", "grade,expiresAt\n")
                        + "a@example.com,Law,A,03/04/2126\n")
                .invalid())
        .containsExactly("/dateOrder");
    assertThat(send(api, "?dryrun=true", rows(1)).invalid()).containsExactly("/dryrun");
    assertThat(send(api, "", rows(0)).error(400)).contains("no rows");
    assertThat(api.get("jobs?status=pending").items()).isEmpty();
    assertThat(api.get("credentials").items()).isEmpty();
  }

  @Test
  void aDryRunWithoutAValueIsRefusedRatherThanIssued() {
    assertThat(List.of("?dryRun", "?dryRun="))
        .allSatisfy(
            query -> assertThat(send(api, query, rows(1)).invalid()).containsExactly("/dryRun"));
    assertThat(api.get("credentials").items()).isEmpty();
  }
}
