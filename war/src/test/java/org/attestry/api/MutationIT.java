package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.harness.Answer;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.TestJson;
import org.junit.jupiter.api.Test;

/** Throws seeded mutations of the OpenAPI document's examples at every route. */
class MutationIT extends OverHttp {
  private static final int ROUNDS = 40;
  private static final List<JsonValue> ODD =
      Stream.concat(
              TestJson.value(
                  "[null, true, 0, -1, 1.5, 1e300, 99999999999999999999, [], [[]], [null], {}, {'': {}}, {'$ref': '#'}, '', ' ', '\\u0000', '%', '0x', '+', '@', ':', '::', '../..', 'did:', 'did:web:', 'did:web:%',"
                      + " 'email::', 'crossmint::', 'uint256[', 'A[][]', 'VerifiableCredential', '0000-00-00', '+999999-01-01', 'http://', '🎓']")
                  .asJsonArray()
                  .stream(),
              Stream.of(Documents.string("x".repeat(5000))))
          .toList();

  private final Random random = new Random(1);
  private final JsonObject document = anyone.get("/openapi").ok();

  @Test
  void noRouteAnswersAMalformedRequestWith500() {
    String template = api.template("courseCompletionExample");
    JsonObject credential = api.issue(template, json("{'course': 'Pottery', 'grade': 'A'}"));
    String item =
        new Business(api).issue(Business.item("FirstName", "Odile")).get(0).getString("id");
    Client client = api.with("Authorization", api.key());
    List<String> failures = new ArrayList<>();
    document
        .getJsonObject("paths")
        .forEach(
            (path, methods) ->
                methods
                    .asJsonObject()
                    .forEach(
                        (method, operation) -> {
                          Optional<JsonValue> example =
                              path.matches("/api/v1-alpha1/.*verify")
                                  ? Optional.of(json("{'credential': %s}", credential))
                                  : exampleOf(operation);
                          int rounds =
                              example.isEmpty()
                                  ? ROUNDS / 4
                                  : path.endsWith("verify") ? ROUNDS * 10 : ROUNDS;
                          for (int round = 0; round < rounds; round++) {
                            String known =
                                example.isEmpty()
                                    ? path
                                    : path.replace("{id}", item)
                                        .replace("{contact}", Business.EMAIL)
                                        .replace("{name}", "n" + round);
                            String url =
                                Pattern.compile("\\{\\w+}")
                                        .matcher(known.replace("{template}", template))
                                        .replaceAll(any -> oddText())
                                    + queryOf(operation);
                            String body =
                                example.map(json -> Documents.text(mutate(json))).orElse("");
                            Answer answer =
                                client.send(
                                    method.toUpperCase(Locale.ROOT),
                                    url,
                                    body.substring(
                                            0, round % 10 == 9 ? body.length() / 2 : body.length())
                                        .getBytes(UTF_8));
                            if (answer.status() >= 500
                                || answer.text().contains("database cannot")) {
                              failures.add(
                                  method
                                      + " "
                                      + Documents.shorten(url, 200)
                                      + " "
                                      + Documents.shorten(body, 400)
                                      + " "
                                      + answer.text());
                            }
                          }
                        }));
    assertThat(failures).isEmpty();
  }

  private Optional<JsonValue> exampleOf(JsonValue operation) {
    return Documents.findText(
            operation, "requestBody", "content", "application/json", "schema", "$ref")
        .map(reference -> document.getValue(reference.substring(1) + "/examples/0"));
  }

  private String queryOf(JsonValue operation) {
    return Documents.findItems(operation, "parameters").stream()
        .flatMap(parameter -> Documents.findText(parameter, "$ref").stream())
        .filter(reference -> !reference.contains("-") && random.nextInt(3) == 0)
        .map(reference -> reference.substring(reference.lastIndexOf('/') + 1) + "=" + oddText())
        .collect(Collectors.joining("&", "?", ""));
  }

  private String oddText() {
    JsonValue odd = ODD.get(random.nextInt(ODD.size()));
    return URLEncoder.encode(
        Documents.shorten(Documents.findText(odd).orElseGet(odd::toString), 600), UTF_8);
  }

  /** Replaces, drops or cuts short one value, at any depth. */
  private JsonValue mutate(JsonValue value) {
    if (value instanceof JsonObject members && !members.isEmpty() && random.nextInt(12) > 0) {
      String name = List.copyOf(members.keySet()).get(random.nextInt(members.size()));
      name = members.containsKey("proof") && random.nextBoolean() ? "proof" : name;
      return (random.nextInt(8) == 0
              ? Documents.object(members).remove(name)
              : Documents.object(members).add(name, mutate(members.get(name))))
          .build();
    }
    if (value instanceof JsonArray items && !items.isEmpty() && random.nextInt(4) > 0) {
      List<JsonValue> changed = new ArrayList<>(items);
      int index = random.nextInt(items.size());
      changed.set(index, mutate(items.get(index)));
      return Documents.array(changed);
    }
    return value instanceof JsonString text && random.nextInt(3) == 0
        ? Documents.string(
            text.getString().substring(0, random.nextInt(text.getString().length() + 1)))
        : ODD.get(random.nextInt(ODD.size()));
  }
}
