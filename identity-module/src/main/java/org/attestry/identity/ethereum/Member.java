package org.attestry.identity.ethereum;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import java.util.List;
import org.attestry.kernel.json.Documents;

/** One member of an EIP-712 struct. */
public record Member(String name, TypeExpression type) {
  /** A comma or a parenthesis in a name would change how the struct's own encoding reads. */
  public static boolean canBeNamed(String name) {
    return name.indexOf(',') < 0 && name.indexOf('(') < 0 && name.indexOf(')') < 0;
  }

  /** A struct's members as {@code [{name, type}]}. */
  public static JsonArray toJson(List<Member> members) {
    JsonArrayBuilder json = Documents.array();
    for (Member member : members) {
      json.add(Documents.object().add("name", member.name).add("type", member.type.toString()));
    }
    return json.build();
  }
}
