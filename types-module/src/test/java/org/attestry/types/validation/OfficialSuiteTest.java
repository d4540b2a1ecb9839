package org.attestry.types.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.testing.Shared;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The JSON Schema Test Suite. docs/types.md lists the exceptions, with these reasons. */
class OfficialSuiteTest {
  private static final String SUITE = "corpus/json-schema-test-suite/";

  @TestFactory
  Stream<DynamicTest> draft7() {
    return groups("draft7").map(group -> check(group, Draft.DRAFT_7));
  }

  @TestFactory
  Stream<DynamicTest> draft202012() {
    return groups("draft2020-12").map(group -> check(group, Draft.DRAFT_2020_12));
  }

  @TestFactory
  Stream<DynamicTest> bothLibrariesWordEveryDraft7FailureAlike() {
    return groups("draft7")
        .map(
            group ->
                dynamicTest(
                    group.name(),
                    () -> {
                      SchemaGraph graph = link(group, Draft.DRAFT_7);
                      var everit = new Validator(new EveritEngine(graph, Formats.BY_NAME));
                      var networknt = new Validator(new NetworkntEngine(graph, Formats.BY_NAME));
                      for (JsonObject test : group.tests()) {
                        assertThat(everit.problems(test.get("data")))
                            .as("%s: %s", group.name(), test.getString("description"))
                            .isEqualTo(networknt.problems(test.get("data")));
                      }
                    }));
  }

  private record Group(String file, JsonObject json) {
    String name() {
      return file + ": " + json.getString("description");
    }

    List<JsonObject> tests() {
      return json.getJsonArray("tests").getValuesAs(JsonObject.class);
    }
  }

  private static Stream<Group> groups(String draft) {
    return Shared.files(SUITE + "tests/" + draft).stream()
        .flatMap(
            file ->
                Shared.objects(file).stream()
                    .map(json -> new Group(file.substring((SUITE + "tests/").length()), json)));
  }

  private static DynamicTest check(Group group, Draft draft) {
    return dynamicTest(
        group.name(),
        () -> {
          Validator.requireWellFormed(group.json().get("schema"), draft);
          Validator validator = Validator.of(link(group, draft));
          for (JsonObject test : group.tests()) {
            List<Problem> problems = validator.problems(test.get("data"));
            assertThat(problems.isEmpty())
                .as("%s: %s %s", group.name(), test.getString("description"), problems)
                .isEqualTo(test.getBoolean("valid") && !weAreStricter(group, test));
          }
        });
  }

  private static boolean weAreStricter(Group group, JsonObject test) {
    String description = test.getString("description");
    boolean formatsAreAsserted = description.endsWith("is only an annotation by default");
    boolean vocabulariesCannotBeSwitchedOff =
        description.startsWith("no validation: invalid number");
    return group.file().startsWith("draft2020-12")
        && (formatsAreAsserted || vocabulariesCannotBeSwitchedOff);
  }

  private static SchemaGraph link(Group group, Draft draft) {
    return SchemaGraph.link(
        group.json().get("schema"),
        SchemaGraph.NOWHERE,
        draft,
        url -> Shared.read(url.replace("http://localhost:1234/", SUITE + "remotes/")));
  }
}
