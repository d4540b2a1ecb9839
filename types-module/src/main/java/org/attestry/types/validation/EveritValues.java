package org.attestry.types.validation;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.attestry.types.pattern.Budget;
import org.json.JSONArray;
import org.json.JSONObject;

/**
 * Values as everit takes them.
 *
 * <p>everit escapes a member's name again at each level of a failure, which garbles the path and
 * doubles every backslash each time. So it is never shown the four signs that it escapes: they are
 * masked as lone surrogates, which no accepted JSON holds, and unmasked on the way out.
 */
final class EveritValues {
  private static final String SIGNS = "~/\\\"";
  private static final String MASKS = new String(new char[] {0xDC00, 0xDC01, 0xDC02, 0xDC03});

  private EveritValues() {}

  static Object of(JsonValue value) {
    if (value instanceof JsonObject members) {
      var object = new BudgetedObject();
      members.forEach((name, member) -> object.put(mask(name), of(member)));
      return object;
    }
    if (value instanceof JsonArray items) {
      var array = new BudgetedArray();
      items.forEach(item -> array.put(of(item)));
      return array;
    }
    return switch (value.getValueType()) {
      case STRING -> mask(((JsonString) value).getString());
      case NUMBER -> number(((JsonNumber) value).bigDecimalValue().stripTrailingZeros());
      case NULL -> JSONObject.NULL;
      default -> JsonValue.TRUE.equals(value);
    };
  }

  static String mask(String text) {
    return swap(text, SIGNS, MASKS);
  }

  static String unmask(String text) {
    return swap(text, MASKS, SIGNS);
  }

  private static String swap(String text, String from, String to) {
    char[] chars = text.toCharArray();
    for (int at = 0; at < chars.length; at++) {
      int sign = from.indexOf(chars[at]);
      if (sign >= 0 && (at == 0 || !Character.isHighSurrogate(chars[at - 1]))) {
        chars[at] = to.charAt(sign);
      }
    }
    return new String(chars);
  }

  private static Number number(BigDecimal value) {
    if (value.scale() > 0) {
      return value;
    }
    BigInteger whole = value.toBigInteger();
    return whole.bitLength() < Integer.SIZE ? (Number) whole.intValue() : whole;
  }

  /** everit has no hook for each step, but it cannot take one without reading the value. */
  private static final class BudgetedObject extends JSONObject {
    @Override
    public Object get(String name) {
      Budget.step();
      return super.get(name);
    }
  }

  private static final class BudgetedArray extends JSONArray {
    @Override
    public Object get(int index) {
      Budget.step();
      return super.get(index);
    }
  }
}
