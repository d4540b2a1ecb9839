package org.attestry.types.definition;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/** Checks a Crossmint field list. */
final class FieldListReader {
  private static final String NESTED = "nestedTypeSchema";
  private static final int MAX_STRUCTS = 100;
  private static final int MAX_NESTING = 28;
  private static final Set<String> ENVELOPE_STRUCTS =
      Set.of(
          "VerifiableCredential",
          FieldList.SUBJECT_STRUCT,
          "Issuer",
          "CredentialSchema",
          "CredentialStatus",
          "Nft",
          "EIP712Domain");

  private final Field body;
  private final String typeName;
  private final Map<String, Field> declarations = new LinkedHashMap<>();
  private final Map<String, List<Member>> structs = new LinkedHashMap<>();
  private final IdentityHashMap<Member, Field> typeFields = new IdentityHashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final Set<String> entered = new HashSet<>();

  FieldListReader(JsonObject body, String typeName) {
    this.body = Field.root(body);
    this.typeName = typeName;
  }

  FieldList read() {
    declareStructsIn(body, Set.of(FieldList.FIELDS, NESTED));
    declareStructsIn(body.get(NESTED), Set.of());
    if (declarations.size() > MAX_STRUCTS) {
      throw Failure.invalid("a field list has at most " + MAX_STRUCTS + " structs");
    }
    List<Member> fields = members(body.get(FieldList.FIELDS));
    declarations.forEach((name, declaration) -> structs.put(name, members(declaration)));
    fields.stream()
        .filter(field -> field.name().equals("id") && !field.equals(FieldList.HOLDER))
        .forEach(field -> refuseType(field, "id is the holder's DID, so its type is string"));
    structs.keySet().forEach(this::depthOfStruct);
    if (depth(fields) > MAX_NESTING) {
      body.get(FieldList.FIELDS)
          .refuse("nests deeper than the limit of " + MAX_NESTING + " levels");
    }
    body.finish();
    return new FieldList(typeName, fields, structs);
  }

  private void declareStructsIn(Field holder, Set<String> except) {
    for (String name : holder.object().orElse(JsonValue.EMPTY_JSON_OBJECT).keySet()) {
      if (except.contains(name)) {
        continue;
      }
      Field declaration = holder.get(name);
      if (!TypeExpression.isStructName(name)) {
        declaration.refuse("a struct's name is a word such as Course, and not a Solidity type");
      } else if (name.equals(typeName) || ENVELOPE_STRUCTS.contains(name)) {
        declaration.refuse("this name is taken by the type or by the credential's envelope");
      } else if (declarations.putIfAbsent(name, declaration) != null) {
        declaration.refuse("this struct is declared twice");
      }
    }
  }

  private List<Member> members(Field list) {
    List<Member> members = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Field item : list.required().items()) {
      Optional<String> name =
          item.required().get("name").required().parse(FieldListReader::fieldName);
      Optional<TypeExpression> type = item.get("type").required().parse(this::type);
      if (name.isPresent() && !names.add(name.get())) {
        item.get("name").refuse(Documents.quote(name.get()) + " is repeated");
      } else if (name.isPresent() && type.isPresent()) {
        var member = new Member(name.get(), type.get());
        members.add(member);
        typeFields.put(member, item.get("type"));
      }
    }
    return members;
  }

  private static String fieldName(String text) {
    if (!Member.canBeNamed(text)) {
      throw Failure.invalid("EIP-712 cannot sign a name that holds a comma or a parenthesis");
    }
    return Field.line(text, 200);
  }

  private TypeExpression type(String text) {
    return TypeExpression.parse(text)
        .filter(
            type ->
                declarations.containsKey(type.base())
                    || SolidityType.parse(type.base()).isPresent())
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected bool, uint8 to uint256, address, string, bytes, bytes32, a declared"
                        + " struct, or an array of one, got "
                        + Documents.quote(text)));
  }

  /** How many objects and arrays these members can be nested in. It also finds cycles. */
  private int depth(List<Member> members) {
    int deepest = 0;
    for (Member member : members) {
      String base = member.type().base();
      if (entered.contains(base) && !depths.containsKey(base)) {
        refuseType(member, base + " contains itself, which EIP-712 does not allow");
      } else {
        deepest = Math.max(deepest, member.type().lengths().size() + depthOfStruct(base));
      }
    }
    return deepest + 1;
  }

  private int depthOfStruct(String name) {
    List<Member> members = structs.get(name);
    if (members != null && entered.add(name)) {
      depths.put(name, depth(members));
    }
    return depths.getOrDefault(name, 0);
  }

  private void refuseType(Member member, String message) {
    requireNonNull(typeFields.get(member)).refuse(message);
  }
}
