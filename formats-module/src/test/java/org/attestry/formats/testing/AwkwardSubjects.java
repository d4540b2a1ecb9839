package org.attestry.formats.testing;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;

/** Subjects whose names or values mean something to one format or another. */
public final class AwkwardSubjects {
  private static final List<String> NAMES =
      List.of(
          "",
          "id",
          "type",
          "name",
          "description",
          "@id",
          "@context",
          "@x y",
          "first name",
          "50%",
          "a%20b",
          "a/b",
          "a/b c",
          "a:b",
          "a: b",
          "_:b",
          "a#b",
          "größe",
          "名前",
          "😀",
          "a\"<b>",
          "a\nb",
          "exp",
          "sub",
          "status",
          "_sd",
          "_sd_alg",
          "...",
          "proof",
          "issuer",
          "validUntil",
          "credentialSubject",
          "claims",
          "achievement",
          "image",
          "role",
          "email",
          "https://schema.org/name",
          "VerifiableCredential",
          "a~b");
  private static final List<String> VALUES =
      List.of(
          "\"\"",
          "\"a \\\"b\\\"\\n\\u0001\\u007f😀 ]]> {\"",
          "\"_:b0 x\"",
          "null",
          "1e-7",
          "-0.5",
          "0.30000000000000004",
          "1e21",
          "42.0",
          "9007199254740993",
          "[]",
          "{}",
          "[1]",
          "[2, 1, 2]",
          "[[1, 2], [3]]",
          "[null]",
          "{\"type\": \"Area\", \"ring\": [[1, 2], [3]]}",
          "{\"plain\": [1]}",
          "[{\"b\": 1}, {\"a\": [2]}]",
          "{\"id\": \"did:example:ada\", \"a\": 1}",
          "{\"@value\": 1}",
          "{\"a\": {\"a\": [1]}}",
          "{\"p\": {\"x\": 1}, \"q\": {\"x\": 1}}");

  private AwkwardSubjects() {}

  public static List<JsonObject> all() {
    Stream<String> named =
        NAMES.stream()
            .map(Samples::quoted)
            .flatMap(
                name ->
                    Stream.of(
                        name + ": \"x y\"",
                        name + ": [2, 1]",
                        "\"in\": {" + name + ": \"x\", \"b\": 1}"));
    Stream<String> valued =
        VALUES.stream().flatMap(value -> Stream.of("\"a\": " + value, "\"name\": " + value));
    return Stream.concat(named, valued)
        .map(member -> Samples.json("{\"plain\": 1, " + member + "}"))
        .toList();
  }
}
