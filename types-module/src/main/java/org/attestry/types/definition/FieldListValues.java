package org.attestry.types.definition;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.types.envelope.Envelope;

/**
 * Walks a subject along a field list: notes what does not fit, and gives numbers their spelling.
 */
final class FieldListValues {
  private final Map<String, List<Member>> structs;
  private final List<Problem> problems = new ArrayList<>();

  FieldListValues(Map<String, List<Member>> structs) {
    this.structs = structs;
  }

  JsonValue spell(JsonValue subject) {
    return value(
        TypeExpression.of(FieldList.SUBJECT_STRUCT), subject, Place.ROOT.member(Envelope.SUBJECT));
  }

  List<Problem> problems() {
    return problems;
  }

  private JsonValue value(TypeExpression type, JsonValue value, Place place) {
    if (problems.size() > Failure.MAX_PROBLEMS) {
      return value;
    }
    try {
      if (type.isArray()) {
        return array(type.item(), type.items(value), place);
      }
      List<Member> members = structs.get(type.base());
      return members != null
          ? struct(members, value, place)
          : plain(SolidityType.parse(type.base()).orElseThrow(), value);
    } catch (Failure misfit) {
      problems.addAll(misfit.problemsUnder(place.pointer()));
      return value;
    }
  }

  private JsonValue array(TypeExpression type, JsonArray items, Place place) {
    JsonArrayBuilder spelt = Documents.array();
    for (int index = 0; index < items.size(); index++) {
      spelt.add(value(type, items.get(index), place.item(index)));
    }
    return spelt.build();
  }

  private JsonValue struct(List<Member> members, JsonValue value, Place place) {
    if (!(value instanceof JsonObject given)) {
      throw Failure.invalid("expected an object, got " + Documents.describe(value));
    }
    JsonObjectBuilder spelt = Documents.object(given);
    Set<String> unknown = new LinkedHashSet<>(given.keySet());
    for (Member member : members) {
      Place inner = place.member(member.name());
      if (unknown.remove(member.name())) {
        spelt.add(
            member.name(), value(member.type(), requireNonNull(given.get(member.name())), inner));
      } else {
        problems.add(inner.problem("is required"));
      }
    }
    unknown.forEach(name -> problems.add(place.member(name).problem("is not allowed here")));
    return spelt.build();
  }

  private static JsonValue plain(SolidityType type, JsonValue value) {
    if (type instanceof SolidityType.Whole whole) {
      return number(whole, value);
    }
    type.encode(value);
    return value;
  }

  /** A JSON integer where JavaScript reads one exactly, and otherwise a decimal string. */
  private static JsonValue number(SolidityType.Whole type, JsonValue value) {
    BigInteger number = type.read(value);
    JsonValue spelt =
        value instanceof JsonNumber ? Documents.number(new BigDecimal(number)) : value;
    if (spelt instanceof JsonNumber && !SolidityType.Whole.isSafeInteger(spelt)) {
      spelt = Documents.string(number.toString());
    }
    return type.requirePlainSpelling(spelt);
  }
}
