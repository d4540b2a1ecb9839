package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.harness.Answer;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class FieldListsIT extends OverHttp {
  private String template(String fields) {
    return api.template(api.type(json("{'credentialSubjectSchema': [%s]}", fields)));
  }

  private Answer issue(String template, String subject) {
    return api.tryIssue(template, Client.ODILE, json(subject));
  }

  @Test
  void aStructReachedOnlyThroughAnArrayIsSignedWithItsDeclaredTypes() {
    String classes = "'Class': [{'name': 'teacher', 'type': 'string'}]";
    String courses =
        "'Course': [{'name': 'grades', 'type': 'uint64[]'}, {'name': 'class', 'type': 'Class'}]";
    String fields = "[{'name': 'courses', 'type': 'Course[]'}]";
    JsonObject type =
        api.put(
                "credentials/types/Record",
                json(
                    "{'credentialSubjectSchema': %s, %s, 'nestedTypeSchema': {%s}}",
                    fields, courses, classes))
            .ok();
    assertThat(type.get("typeSchema"))
        .isEqualTo(json("{'Record': %s, %s, %s}", fields, courses, classes));
    JsonObject credential =
        api.issue(
            api.template("Record"),
            json("{'courses': [{'grades': [9, 7], 'class': {'teacher': 'Wren'}}]}"));
    assertThat(credential.getValue("/proof/eip712/types").asJsonObject())
        .containsAllEntriesOf(json("{%s, %s}", courses, classes));
    assertThat(api.verdict(credential)).isEqualTo("valid");
    assertThat(
            api.verdict(
                Documents.with(
                    credential,
                    "/credentialSubject/courses/0/class/teacher",
                    Documents.string("x"))))
        .isEqualTo("Invalid Proof");
    assertThat(anyone.get(credential.getJsonObject("credentialSchema").getString("id")).ok())
        .containsKey("$defs");
  }

  @Test
  void bytesAndRangesAreChecked() {
    String template =
        template(
            "{'name': 'b', 'type': 'bytes'}, {'name': 'h', 'type': 'bytes32'}, {'name': 'n', 'type': 'uint8[]'}, {'name': 'a', 'type': 'address'}");
    for (String bytes : List.of("0x", "0x00ff")) {
      JsonObject subject =
          json(
              "{'b': '%s', 'h': '0x%s', 'n': [0, 255], 'a': '0x%s'}",
              bytes, "ab".repeat(32), "1".repeat(40));
      assertThat(api.verdict(api.issue(template, subject))).isEqualTo("valid");
    }
    assertThat(
            issue(template, "{'b': '0x123', 'h': '0xab', 'n': [256, -1, 1.5], 'more': 1}")
                .invalid())
        .map(path -> path.replace("/credential/subject", ""))
        .containsExactly("/b", "/h", "/n/0", "/n/1", "/n/2", "/a", "/more");
  }

  @Test
  void aLargeUintIsWrittenAsADecimalString() {
    JsonObject credential =
        api.issue(template("{'name': 'n', 'type': 'uint64'}"), json("{'n': 9007199254740993}"));
    assertThat(credential.getValue("/credentialSubject/n"))
        .isEqualTo(Documents.string("9007199254740993"));
    assertThat(api.verdict(credential)).isEqualTo("valid");
  }

  @Test
  void anUnknownTypeACycleAndARepeatedNameAreRefused() {
    assertThat(
            api.post(
                    "credentials/types",
                    "{'credentialSubjectSchema': [{'name': 'a', 'type': 'uint7'}, {'name': 'a', 'type': 'bool'}, {'name': 'b', 'type': 'Node'}],"
                        + " 'Node': [{'name': 'next', 'type': 'Node[]'}], 'Issuer': []}")
                .invalid())
        .containsExactlyInAnyOrder(
            "/credentialSubjectSchema/0/type",
            "/credentialSubjectSchema/1/name",
            "/Node/0/type",
            "/Issuer");
  }
}
