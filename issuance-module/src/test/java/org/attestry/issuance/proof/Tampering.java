package org.attestry.issuance.proof;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonPointer;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.kernel.testing.TestJson;

/** Every single change, addition and deletion that can be made outside a credential's proof. */
final class Tampering {
  private final JsonObject credential;
  private final Map<String, JsonObject> variants = new LinkedHashMap<>();

  private Tampering(JsonObject credential) {
    this.credential = credential;
  }

  /** The tampered credentials, by what was done to each. */
  static Map<String, JsonObject> of(JsonObject credential) {
    var tampering = new Tampering(credential);
    tampering.inside(Proven.withoutProof(credential), Place.ROOT);
    return tampering.variants;
  }

  private void inside(JsonValue value, Place place) {
    if (value instanceof JsonObject members) {
      members.forEach((name, member) -> at(member, place.member(name)));
      Stream.of("1", "null", "''").forEach(added -> add(place.member("an added member"), added));
    } else if (value instanceof JsonArray items) {
      IntStream.range(0, items.size()).forEach(index -> at(items.get(index), place.item(index)));
      Stream.of("1", "null", "''").forEach(added -> add(place.item(items.size()), added));
    }
  }

  private void add(Place place, String json) {
    variants.put(
        "add " + json + " at " + place.pointer(),
        Documents.with(credential, place.pointer(), TestJson.value(json)));
  }

  private void at(JsonValue value, Place place) {
    JsonPointer pointer = Json.createPointer(place.pointer());
    variants.put("delete " + place.pointer(), pointer.remove(credential));
    lookalikes(value)
        .filter(other -> !isSameValue(other, value))
        .forEach(
            other ->
                variants.put(
                    "set " + place.pointer() + " to " + other, pointer.replace(credential, other)));
    inside(value, place);
  }

  private static boolean isSameValue(JsonValue one, JsonValue other) {
    return one instanceof JsonNumber a && other instanceof JsonNumber b
        ? a.bigDecimalValue().compareTo(b.bigDecimalValue()) == 0
        : one.equals(other);
  }

  private static Stream<JsonValue> lookalikes(JsonValue value) {
    Stream<JsonValue> common =
        Stream.of("null", "true", "false", "'false'", "0", "''", "[]", "{}").map(TestJson::value);
    if (value instanceof JsonNumber number) {
      BigDecimal exact = number.bigDecimalValue();
      return Stream.concat(
          common,
          Stream.of(
              Documents.number(exact.add(BigDecimal.ONE)),
              Documents.number(exact.add(new BigDecimal("1e-30"))),
              Documents.string("0x" + exact.toBigInteger().toString(16))));
    }
    return Stream.concat(
        common,
        Stream.of(
            Documents.array(List.of(value)),
            Documents.string(Documents.findText(value).orElse(value.toString()) + " ")));
  }
}
