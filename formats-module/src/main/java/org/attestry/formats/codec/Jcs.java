package org.attestry.formats.codec;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.math.BigDecimal;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.erdtman.jcs.JsonCanonicalizer;
import org.erdtman.jcs.NumberToJSON;

/** Canonical JSON (RFC 8785), which reads every number as a double. */
public final class Jcs {
  private Jcs() {}

  public static String text(JsonValue value) {
    try {
      String list = new JsonCanonicalizer("[" + Documents.text(value) + "]").getEncodedString();
      return list.substring(1, list.length() - 1);
    } catch (IOException e) {
      throw Failure.invalid("has no canonical JSON form: " + e.getMessage());
    }
  }

  /** The number as JavaScript writes the double that is nearest to it. */
  public static String spelling(JsonNumber number) {
    try {
      return NumberToJSON.serializeNumber(number.doubleValue());
    } catch (IOException e) {
      throw Failure.invalid("the number " + Documents.describe(number) + " is too large");
    }
  }

  /** Whether canonical JSON keeps the number's value. */
  public static boolean keeps(JsonNumber number) {
    return Double.isFinite(number.doubleValue())
        && new BigDecimal(spelling(number)).compareTo(number.bigDecimalValue()) == 0;
  }

  /** Refuses, by its place, the first number whose value canonical JSON would change. */
  public static void requireExact(JsonValue value, Place place) {
    if (value instanceof JsonObject members) {
      members.forEach((name, member) -> requireExact(member, place.member(name)));
    } else if (value instanceof JsonArray items) {
      for (int index = 0; index < items.size(); index++) {
        requireExact(items.get(index), place.item(index));
      }
    } else if (value instanceof JsonNumber number && !keeps(number)) {
      throw place.invalid(
          "this format would round the number %s; jwt and sd-jwt can carry it"
              .formatted(Documents.describe(number)));
    }
  }

  /** The value with each number as it is signed, without digits that a double cannot hold. */
  public static JsonValue asSigned(JsonValue value) {
    if (value instanceof JsonObject members) {
      JsonObjectBuilder signed = Documents.object();
      members.forEach((name, member) -> signed.add(name, asSigned(member)));
      return signed.build();
    }
    if (value instanceof JsonArray items) {
      return Documents.array(items.stream().map(Jcs::asSigned).toList());
    }
    return value instanceof JsonNumber number && !keeps(number)
        ? Documents.number(new BigDecimal(spelling(number)))
        : value;
  }
}
