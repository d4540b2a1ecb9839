package org.attestry.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.kernel.json.Documents;

/** Calls a server as one key. A path without a leading slash is below {@code /api/v1-alpha1/}. */
public record Client(String base, String key, Map<String, String> headers) {
  public static final String OPEN_SCHEMA =
      "{'title': 'Anything', 'properties': {'credentialSubject': {'type': 'object'}}}";
  public static final String ODILE = "email:odile@example.com:polygon-amoy";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final AtomicInteger CLIENTS = new AtomicInteger();

  /** Each new client claims an address of its own, so that tests share no rate limit. */
  public Client(String base, String key) {
    this(
        base,
        key,
        Map.of(
            "Content-Type",
            "application/json",
            "X-Forwarded-For",
            "2001:db8:" + Integer.toHexString(CLIENTS.incrementAndGet()) + "::1"));
  }

  public Client withKey(String other) {
    return new Client(base, other, headers);
  }

  public Client at(String otherBase) {
    return new Client(otherBase, key, headers);
  }

  public Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Client(base, key, more);
  }

  public Answer get(String path) {
    return send("GET", path, new byte[0]);
  }

  public Answer delete(String path) {
    return send("DELETE", path, new byte[0]);
  }

  public Answer post(String path, String json, Object... arguments) {
    return post(path, json(json, arguments));
  }

  public Answer post(String path, JsonValue body) {
    return send("POST", path, Documents.bytes(body));
  }

  public Answer put(String path, JsonValue body) {
    return send("PUT", path, Documents.bytes(body));
  }

  public Answer patch(String path, String json, Object... arguments) {
    return send("PATCH", path, Documents.bytes(json(json, arguments)));
  }

  public Answer send(String method, String path, byte[] body) {
    String url =
        path.startsWith("http")
            ? path
            : base + (path.startsWith("/") ? "" : "/api/v1-alpha1/") + path;
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(Duration.ofSeconds(60))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    if (key != null) {
      request.setHeader("X-API-KEY", key);
    }
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.body(), response.headers());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Client newProject() {
    return withKey(post("projects", "{'name': 'Test project'}").ok().getString("apiKey"));
  }

  public Client newKey(boolean browser, String... scopes) {
    JsonArray listed = Documents.array(List.of(scopes));
    return withKey(
        post("keys", "{'name': 'k', 'browser': %s, 'scopes': %s}", browser, listed)
            .ok()
            .getString("apiKey"));
  }

  public String type(JsonValue schema) {
    return post("credentials/types", schema).ok().getString("id");
  }

  /** Asks for a template, with further members of {@code credentials}. */
  public Answer tryTemplate(String type, String options) {
    return post(
        "credentials/templates",
        "{'metadata': {'name': 'Pottery 101'}, 'chain': 'polygon-amoy', 'credentials': {'type': '%s'%s}}",
        type,
        options.isEmpty() ? "" : ", " + options);
  }

  public String template(String type) {
    return tryTemplate(type, "").ok().getString("id");
  }

  /** A template that takes any subject. */
  public String openTemplate(String options) {
    return tryTemplate(type(json(OPEN_SCHEMA)), options).ok().getString("id");
  }

  public String openTemplate() {
    return openTemplate("");
  }

  public Answer tryIssue(String template, String recipient, JsonValue subject) {
    return post(
        "credentials/templates/" + template + "/vcs",
        Documents.object()
            .add("recipient", recipient)
            .add("credential", Documents.object().add("subject", subject))
            .build());
  }

  public JsonObject issue(String template, JsonValue subject) {
    return tryIssue(template, ODILE, subject).ok().getJsonObject("credential");
  }

  public JsonObject issue(String template) {
    return issue(template, json("{'course': 'Pottery'}"));
  }

  public JsonObject verify(JsonValue credential) {
    return post(
            "credentials/verification/verify",
            Documents.object().add("credential", credential).build())
        .ok();
  }

  /** "valid", or the start of the error, such as "Invalid Proof". */
  public String verdict(JsonValue credential) {
    JsonObject verdict = verify(credential);
    assertThat(verdict.getBoolean("isValid")).isEqualTo(verdict.isNull("error"));
    return verdict.getString("error", "valid").split(":")[0];
  }

  /** A credential in another format: an object, or else its text. */
  public JsonValue rendition(JsonObject credential, String format) {
    Answer answer = get("credentials/" + credential.getString("id") + "/as/" + format);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.text().startsWith("{")
        ? Documents.parse(answer.text())
        : Documents.string(answer.text());
  }

  public JsonObject revoke(JsonObject credential) {
    return delete("credentials/" + credential.getString("id")).ok();
  }

  /** An action, once it is no longer pending. */
  public JsonObject outcome(String action) {
    return finished("/api/2022-06-09/actions/" + action);
  }

  /** Starts a batch of so many rows, and gives its path. */
  public String startBatch(int rows) {
    String table =
        IntStream.range(0, rows)
            .mapToObj(index -> "p" + index + "@example.com,Pottery,A\n")
            .collect(Collectors.joining("", "email,course,grade\n", ""));
    return "credentials/batches/"
        + with("Content-Type", "text/csv")
            .send(
                "POST",
                "credentials/templates/" + template("courseCompletionExample") + "/batches",
                table.getBytes(UTF_8))
            .ok()
            .getString("id");
  }

  /** An action or a batch, once it is no longer pending. */
  public JsonObject finished(String path) {
    return Eventually.gives(
        () -> get(path).ok(), now -> !now.getString("status").equals("pending"));
  }
}
