package org.attestry.types.definition;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Draft;

/** The JSON Schema that says what a field list says, for verifiers who follow the type's URL. */
final class FieldListSchema {
  static final String DECIMAL = "^(0|[1-9][0-9]{0,";

  private FieldListSchema() {}

  static JsonObject of(String title, Map<String, List<Member>> structs, String url) {
    Map<String, List<Member>> nested = new LinkedHashMap<>(structs);
    JsonObjectBuilder schema =
        Documents.object()
            .add("$schema", Draft.DRAFT_2020_12.uri())
            .add("$id", url)
            .add("title", title)
            .add("type", "object")
            .add("required", Documents.array().add(Envelope.SUBJECT))
            .add(
                "properties",
                Documents.object()
                    .add(
                        Envelope.SUBJECT,
                        struct(requireNonNull(nested.remove(FieldList.SUBJECT_STRUCT)))));
    JsonObjectBuilder definitions = Documents.object();
    nested.forEach((name, members) -> definitions.add(name, struct(members)));
    return (nested.isEmpty() ? schema : schema.add("$defs", definitions)).build();
  }

  private static JsonObjectBuilder struct(List<Member> members) {
    JsonObjectBuilder properties = Documents.object();
    members.forEach(member -> properties.add(member.name(), value(member.type())));
    return typed("object")
        .add("properties", properties)
        .add("required", Documents.array(members.stream().map(Member::name).toList()))
        .add("additionalProperties", false);
  }

  private static JsonObjectBuilder value(TypeExpression type) {
    if (type.isArray()) {
      JsonObjectBuilder array = typed("array").add("items", value(type.item()));
      type.length().ifPresent(length -> array.add("minItems", length).add("maxItems", length));
      return array;
    }
    return SolidityType.parse(type.base())
        .map(FieldListSchema::plain)
        .orElseGet(() -> Documents.object().add("$ref", "#/$defs/" + type.base()));
  }

  private static JsonObjectBuilder plain(SolidityType type) {
    if (type instanceof SolidityType.Whole whole) {
      JsonObjectBuilder range =
          typed("integer").add("minimum", whole.min()).add("maximum", whole.max());
      return whole.signed()
          ? range
          : range
              .add("type", Documents.array().add("integer").add("string"))
              .add("pattern", DECIMAL + (whole.max().toString().length() - 1) + "})$");
    }
    if (type instanceof SolidityType.FixedBytes bytes) {
      return hex("{" + bytes.length() + "}");
    }
    if (type instanceof SolidityType.Account) {
      return hex("{20}");
    }
    if (type instanceof SolidityType.Bytes) {
      return hex("*");
    }
    return typed(type instanceof SolidityType.Bool ? "boolean" : "string");
  }

  private static JsonObjectBuilder hex(String bytes) {
    return typed("string").add("pattern", "^0x([0-9a-fA-F]{2})" + bytes + "$");
  }

  private static JsonObjectBuilder typed(String type) {
    return Documents.object().add("type", type);
  }
}
