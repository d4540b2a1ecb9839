package org.attestry.issuance.eip712;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;

/**
 * Finds the EIP-712 types of a document from the members that it has. What EIP-712 cannot type is
 * left out: a fraction, a very large integer, a null, a mixed array, an array of objects with
 * different members, and a name that holds a comma or a parenthesis.
 */
public final class TypeDerivation {
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^A-Za-z0-9]");
  private static final int NAME_LENGTH = 32;

  private final Map<String, List<Member>> structs = new LinkedHashMap<>();
  private final Map<String, Integer> timesNamed = new HashMap<>(Map.of(Structs.DOMAIN, 1));

  private TypeDerivation() {}

  /**
   * Derives the types.
   *
   * @param declared structs that are given rather than derived. A top-level member takes the one
   *     that is named like it.
   */
  public static Structs of(
      String primary, JsonObject document, Map<String, List<Member>> declared) {
    var derivation = new TypeDerivation();
    declared.keySet().forEach(name -> derivation.timesNamed.put(name, 1));
    List<Member> members = derivation.declare(derivation.uniqueName(primary));
    document.forEach(
        (name, value) ->
            (declared.containsKey(structName(name))
                    ? Optional.of(new Member(name, TypeExpression.of(structName(name))))
                    : derivation.member(name, List.of(value)))
                .ifPresent(members::add));
    derivation.structs.putAll(declared);
    return KnownStructs.of(derivation.structs);
  }

  private Optional<Member> member(String name, List<JsonValue> values) {
    return Member.canBeNamed(name)
        ? typeOf(name, values).map(type -> new Member(name, type))
        : Optional.empty();
  }

  /**
   * The one type of all the values that stand at one place, in the items of the arrays above it.
   */
  private Optional<TypeExpression> typeOf(String name, List<JsonValue> values) {
    if (all(values, JsonString.class::isInstance)) {
      return Optional.of(TypeExpression.of("string"));
    }
    if (all(values, value -> JsonValue.TRUE.equals(value) || JsonValue.FALSE.equals(value))) {
      return Optional.of(TypeExpression.of("bool"));
    }
    if (all(values, SolidityType.Whole::isSafeInteger)) {
      return Optional.of(TypeExpression.of("int256"));
    }
    if (all(values, JsonArray.class::isInstance)) {
      return typeOf(name, values.stream().flatMap(array -> array.asJsonArray().stream()).toList())
          .map(TypeExpression::inArray);
    }
    if (values.get(0) instanceof JsonObject first
        && all(
            values,
            value -> value instanceof JsonObject other && other.keySet().equals(first.keySet()))) {
      return Optional.of(struct(name, first.keySet(), values));
    }
    return Optional.empty();
  }

  private TypeExpression struct(String memberName, Set<String> names, List<JsonValue> objects) {
    String struct = uniqueName(structName(memberName));
    List<Member> members = declare(struct);
    for (String name : names) {
      List<JsonValue> values =
          objects.stream().map(object -> requireNonNull(object.asJsonObject().get(name))).toList();
      member(name, values).ifPresent(members::add);
    }
    return TypeExpression.of(struct);
  }

  private List<Member> declare(String struct) {
    List<Member> members = new ArrayList<>();
    structs.put(struct, members);
    return members;
  }

  /** A plain name has no underscore, so a numbered one cannot clash with it. */
  private String uniqueName(String plain) {
    int count = timesNamed.merge(plain, 1, Integer::sum);
    return count == 1 ? plain : plain + "_" + count;
  }

  private static String structName(String memberName) {
    String word = NOT_IN_A_NAME.matcher(memberName).replaceAll("");
    return word.isEmpty() || Character.isDigit(word.charAt(0))
        ? "Struct"
        : Character.toUpperCase(word.charAt(0))
            + word.substring(1, Math.min(word.length(), NAME_LENGTH));
  }

  private static boolean all(List<JsonValue> values, Predicate<JsonValue> test) {
    return values.stream().allMatch(test);
  }
}
