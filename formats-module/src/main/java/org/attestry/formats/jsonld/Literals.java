package org.attestry.formats.jsonld;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.rdf.Term;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;

/** JSON values as RDF literals, and back. */
final class Literals {
  private static final String JSON = Term.RDF + "JSON";
  private static final String DOUBLE = Term.XSD + "double";
  private static final String DIRECTED = "https://www.w3.org/ns/i18n#";
  private static final Pattern LANGUAGE = Pattern.compile("[a-z]{1,8}(-[a-z0-9]{1,8}){0,12}");
  private static final Pattern NUMERIC_TYPE =
      Pattern.compile("https?://www.w3.org/2001/XMLSchema#(\\w*[iI]nteger|double|float)");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?(E-?\\d{1,3})?");
  private static final MathContext SIXTEEN_DIGITS = new MathContext(16, RoundingMode.HALF_UP);

  private Literals() {}

  static Term.Literal json(JsonValue value) {
    return new Term.Literal(Jcs.text(value), JSON, "");
  }

  /** A string, number or boolean. An empty datatype stands for the value's own. */
  static Term.Literal typed(JsonValue value, String datatype) {
    if (value instanceof JsonString text) {
      return literal(text.getString(), datatype, "string");
    }
    if (!(value instanceof JsonNumber number)) {
      return literal(value.toString(), datatype, "boolean");
    }
    double nearest = Double.parseDouble(Jcs.spelling(number));
    return nearest != Math.rint(nearest) || Math.abs(nearest) >= 1e21 || datatype.equals(DOUBLE)
        ? literal(scientific(nearest), datatype, "double")
        : literal(new BigDecimal(nearest).toPlainString(), datatype, "integer");
  }

  /** Text with a language, a direction, both or neither; what is absent is empty. */
  static Term.Literal text(String text, String language, String direction) {
    String tag = language.toLowerCase(Locale.ROOT);
    if (!tag.isEmpty() && !LANGUAGE.matcher(tag).matches()) {
      throw Failure.invalid("expected a language tag, got " + Documents.quote(language));
    }
    if (direction.isEmpty()) {
      return new Term.Literal(
          text, tag.isEmpty() ? Term.XSD + "string" : Term.RDF + "langString", tag);
    }
    if (!direction.equals("ltr") && !direction.equals("rtl")) {
      throw Failure.invalid("expected the direction ltr or rtl");
    }
    return new Term.Literal(text, DIRECTED + tag + "_" + direction, "");
  }

  /** Whether every processor signs this very value. jsonld.js signs {@code 1e-7} as zero. */
  static boolean keeps(JsonNumber number) {
    return Jcs.keeps(number)
        && !Jcs.spelling(number).matches("-?\\de-\\d+")
        && new BigDecimal(typed(number, "").value()).compareTo(number.bigDecimalValue()) == 0;
  }

  static JsonValue toJson(Term.Literal literal) {
    String value = literal.value();
    String type = literal.datatype();
    if (type.equals(JSON)) {
      return StrictJson.read(value.getBytes(UTF_8));
    }
    if (!literal.language().isEmpty()) {
      return Documents.object().add("@value", value).add("@language", literal.language()).build();
    }
    if (type.startsWith(DIRECTED) && type.contains("_")) {
      String[] parts = type.substring(DIRECTED.length()).split("_", 2);
      JsonObjectBuilder text = Documents.object().add("@value", value);
      return (parts[0].isEmpty() ? text : text.add("@language", parts[0]))
          .add("@direction", parts[1])
          .build();
    }
    if (type.endsWith("XMLSchema#boolean") && (value.equals("true") || value.equals("false"))) {
      return value.equals("true") ? JsonValue.TRUE : JsonValue.FALSE;
    }
    return NUMBER.matcher(value).matches() && NUMERIC_TYPE.matcher(type).matches()
        ? Documents.number(new BigDecimal(value))
        : Documents.string(value);
  }

  private static Term.Literal literal(String value, String datatype, String ownType) {
    return new Term.Literal(value, datatype.isEmpty() ? Term.XSD + ownType : datatype, "");
  }

  private static String scientific(double value) {
    BigDecimal rounded = new BigDecimal(value).round(SIXTEEN_DIGITS).stripTrailingZeros();
    String digits = rounded.unscaledValue().abs().toString();
    return (value < 0 ? "-" : "")
        + digits.charAt(0)
        + "."
        + (digits.length() == 1 ? "0" : digits.substring(1))
        + "E"
        + (digits.length() - 1 - rounded.scale());
  }
}
