package org.attestry.formats.mdoc;

import com.upokecenter.cbor.CBORObject;
import com.upokecenter.numbers.EInteger;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.json.Documents;

/** The values of data elements, from JSON and back to it. No digit of a number is lost. */
final class Elements {
  private static final int EPOCH_TIME = 1;
  private static final int POSITIVE = 2;
  private static final int NEGATIVE = 3;
  private static final int DECIMAL = 4;
  private static final int FULL_DATE = 1004;

  /** The mDL's and the PID's, whose readers expect a date to be tagged as one. */
  private static final Set<String> WITH_DATES =
      Set.of("org.iso.18013.5.1", "eu.europa.ec.eudi.pid.1");

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private Elements() {}

  static CBORObject write(String namespace, String name, JsonValue value) {
    return WITH_DATES.contains(namespace)
            && name.endsWith("_date")
            && DATE.matcher(Members.text(value)).matches()
        ? write(value).WithTag(FULL_DATE)
        : write(value);
  }

  static CBORObject write(JsonValue value) {
    if (value instanceof JsonObject members) {
      CBORObject map = CBORObject.NewMap();
      members.forEach((name, member) -> map.Add(name, write(member)));
      return map;
    }
    if (value instanceof JsonArray items) {
      CBORObject list = CBORObject.NewArray();
      items.forEach(item -> list.Add(write(item)));
      return list;
    }
    return switch (value.getValueType()) {
      case STRING -> CBORObject.FromObject(Members.text(value));
      case NUMBER -> write(((JsonNumber) value).bigDecimalValue());
      case TRUE -> CBORObject.True;
      case FALSE -> CBORObject.False;
      default -> CBORObject.Null;
    };
  }

  /** Dates become text, and bytes base64url. */
  static JsonValue read(Cbor item) {
    CBORObject value = item.value();
    if (value.HasOneTag(POSITIVE) || value.HasOneTag(NEGATIVE) || value.HasOneTag(DECIMAL)) {
      return Documents.number(item.decimal());
    }
    return switch (value.getType()) {
      case Map -> object(item);
      case Array -> Documents.array(item.items().stream().map(Elements::read).toList());
      case TextString -> Documents.string(item.text());
      case ByteString -> Documents.string(Encodings.base64Url(item.bytes()));
      case Boolean -> value.isTrue() ? JsonValue.TRUE : JsonValue.FALSE;
      case Integer, FloatingPoint -> numberOrTime(item);
      default -> JsonValue.NULL;
    };
  }

  private static CBORObject write(BigDecimal number) {
    if (number.stripTrailingZeros().scale() <= 0) {
      return whole(number.toBigInteger());
    }
    double nearest = number.doubleValue();
    return Double.isFinite(nearest) && BigDecimal.valueOf(nearest).compareTo(number) == 0
        ? CBORObject.FromObject(nearest)
        : CBORObject.NewArray()
            .Add(-number.scale())
            .Add(whole(number.unscaledValue()))
            .WithTag(DECIMAL);
  }

  private static CBORObject whole(BigInteger number) {
    return CBORObject.FromObject(EInteger.FromString(number.toString()));
  }

  private static JsonObject object(Cbor map) {
    JsonObjectBuilder members = Documents.object();
    map.members().forEach((name, member) -> members.add(name, read(member)));
    return members.build();
  }

  private static JsonValue numberOrTime(Cbor item) {
    JsonNumber number = Documents.number(item.decimal());
    return item.value().HasOneTag(EPOCH_TIME)
        ? Documents.string(Moments.format(Moments.read(number).orElseThrow()))
        : number;
  }
}
