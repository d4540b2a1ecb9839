package org.attestry.issuance.eip712;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.attestry.kernel.testing.Refusals.refusal;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructsTest {
  /** Structs from a shorthand: "A:string,B B:" is A(string m0,B m1) and B(). */
  private static Structs structs(String shorthand) {
    JsonObjectBuilder types = Documents.object();
    for (String struct : shorthand.split(" ")) {
      JsonArrayBuilder members = Documents.array();
      String[] parts = struct.split("[:,]");
      for (int at = 1; at < parts.length; at++) {
        members.add(json("{'name': 'm%s', 'type': '%s'}", at, parts[at]));
      }
      types.add(parts[0], members);
    }
    return Structs.read(types.build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A:A",
        "A:B B:C C:B",
        "A:string B:string",
        "A:string B:C C:B",
        "A:Missing",
        "A:uint7",
        "A:uint264",
        "A:bytes33",
        "A:uint08",
        "A:string[",
        "A:string string:"
      })
  void refusesTypesThatAreNotWellFormed(String shorthand) {
    assertThatThrownBy(() -> structs(shorthand)).isInstanceOf(Failure.class);
  }

  @Test
  void refusesARepeatedName() {
    JsonObject types =
        json("{'A': [{'name': 'a', 'type': 'bool'}, {'name': 'a', 'type': 'bool'}]}");
    assertThat(refusal(() -> Structs.read(types))).hasMessageContaining("repeated");
  }

  @Test
  void refusesAChainThatWouldOverflowTheStack() {
    String chain =
        IntStream.range(0, 20_000)
            .mapToObj(at -> "S" + at + ":S" + (at + 1))
            .collect(Collectors.joining(" "));
    assertThat(refusal(() -> structs(chain + " S20000:"))).hasMessageContaining("nest deeper");
  }

  @Test
  void refusesSharingThatWouldCostMoreThanItsSize() {
    List<String> users = IntStream.range(0, 2000).mapToObj(at -> "U" + at).toList();
    String shorthand =
        "Top:"
            + String.join(",", users)
            + " "
            + String.join(":Big ", users)
            + ":Big Big:"
            + "bool,".repeat(5000);
    assertThat(refusal(() -> structs(shorthand))).hasMessageContaining("too often");
  }

  @Test
  void refusesADomainMemberThatIsNotDefined() {
    assertThat(
            refusal(
                () ->
                    new TypedData(json("{'name': 'a', 'x': 1}"), structs("A:"), json("{}"))
                        .digest()))
        .hasMessageContaining("domain");
  }
}
