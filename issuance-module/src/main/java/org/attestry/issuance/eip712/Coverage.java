package org.attestry.issuance.eip712;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.json.Place;
import org.jspecify.annotations.Nullable;

/** Finds what a signature over typed data leaves unsigned. The message has to fit the types. */
public final class Coverage {
  private final Structs types;
  private @Nullable Place untyped;

  private Coverage(Structs types) {
    this.types = types;
  }

  /**
   * A member that is not in the types, if there is one.
   *
   * @throws Failure if a number is spelt in a way that hashes like another spelling
   */
  public static Optional<Place> untypedMember(Structs types, JsonObject message) {
    var coverage = new Coverage(types);
    coverage.walk(TypeExpression.of(types.primary()), message, Place.ROOT);
    return Optional.ofNullable(coverage.untyped);
  }

  private void walk(TypeExpression type, JsonValue value, Place place) {
    if (type.isArray()) {
      JsonArray items = value.asJsonArray();
      TypeExpression itemType = type.item();
      for (int index = 0; index < items.size(); index++) {
        walk(itemType, items.get(index), place.item(index));
      }
    } else if (value instanceof JsonObject object) {
      struct(types.membersOf(type.base()).orElseThrow(), object, place);
    } else if (SolidityType.parse(type.base()).orElseThrow() instanceof SolidityType.Whole whole) {
      place.judge(() -> whole.requirePlainSpelling(value));
    }
  }

  private void struct(List<Member> members, JsonObject object, Place place) {
    if (untyped == null && object.size() > members.size()) {
      Set<String> typed = members.stream().map(Member::name).collect(Collectors.toSet());
      untyped =
          place.member(
              object.keySet().stream()
                  .filter(name -> !typed.contains(name))
                  .findFirst()
                  .orElseThrow());
    }
    for (Member member : members) {
      walk(member.type(), requireNonNull(object.get(member.name())), place.member(member.name()));
    }
  }
}
