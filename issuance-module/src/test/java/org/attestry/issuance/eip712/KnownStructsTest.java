package org.attestry.issuance.eip712;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.TypeExpression;
import org.junit.jupiter.api.Test;

class KnownStructsTest {
  private static final String A = "{'name': 'a', 'type': 'string'}";
  private static final String B = "{'name': 'b', 'type': 'string'}";

  @Test
  void typesThatDifferOnlyInTheOrderOfMembersAreNotTakenForEachOther() {
    JsonObject message = json("{'a': 'x', 'b': 'y'}");
    List<JsonObject> types = List.of(json("{'S': [%s, %s]}", A, B), json("{'S': [%s, %s]}", B, A));
    assertThat(types)
        .allSatisfy(
            own ->
                assertThat(KnownStructs.read(own).hash(message))
                    .isEqualTo(Structs.read(own).hash(message)));
    assertThat(KnownStructs.read(types.get(0)).hash(message))
        .isNotEqualTo(KnownStructs.read(types.get(1)).hash(message));
  }

  @Test
  void norAreTheyWhenTheyAreDerivedForSigning() {
    var a = new Member("a", TypeExpression.of("string"));
    var b = new Member("b", TypeExpression.of("string"));

    assertThat(List.of(List.of(a, b), List.of(b, a), List.of(a, b)))
        .allSatisfy(
            order ->
                assertThat(KnownStructs.of(Map.of("S", order)).membersOf("S")).contains(order));
  }
}
