package org.attestry.formats.cose;

import com.upokecenter.cbor.CBOREncodeOptions;
import com.upokecenter.cbor.CBORException;
import com.upokecenter.cbor.CBORObject;
import com.upokecenter.cbor.CBORType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Budget;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * A CBOR item from outside, which knows its name. Each accessor throws a {@code Failure} with that
 * name if the item is of another kind.
 */
public final class Cbor {
  /** The tag of bytes that are CBOR in turn. */
  private static final int EMBEDDED = 24;

  /** The tag of a big number below zero. */
  private static final int NEGATIVE = 3;

  /** As in {@link StrictJson}. */
  private static final int MAX_DIGITS = 400;

  private static final CBOREncodeOptions STRICT = new CBOREncodeOptions("allowduplicatekeys=false");

  private final CBORObject value;
  private final String name;
  private final Budget budget;

  private Cbor(CBORObject value, String name, Budget budget) {
    this.value = value;
    this.name = name;
    this.budget = budget;
  }

  /** Reads one item, with nothing after it and no key twice. */
  public static Cbor read(byte[] bytes, String name, Budget budget) {
    try {
      Outline.check(bytes, budget);
      return new Cbor(CBORObject.DecodeFromBytes(bytes, STRICT), name, budget);
    } catch (Failure | CBORException e) {
      throw Failure.invalid(name + " cannot be read as CBOR: " + e.getMessage());
    }
  }

  /** An item as tagged bytes, the form in which ISO 18013-5 hashes and signs. */
  public static CBORObject embed(CBORObject item) {
    return CBORObject.FromObjectAndTag(item.EncodeToBytes(), EMBEDDED);
  }

  public CBORObject value() {
    return value;
  }

  public Optional<Cbor> find(String key) {
    return member(CBORObject.FromObject(key), key);
  }

  /** A member under one of COSE's numbers, which {@code label} names in errors. */
  public Optional<Cbor> find(int key, String label) {
    return member(CBORObject.FromObject(key), label);
  }

  public Cbor get(String key) {
    return find(key).orElseThrow(() -> lacks(key));
  }

  public Cbor get(int key, String label) {
    return find(key, label).orElseThrow(() -> lacks(label));
  }

  /** The members of a map whose keys are texts. */
  public Map<String, Cbor> members() {
    Map<String, Cbor> members = new LinkedHashMap<>();
    for (var entry : typed(CBORType.Map, "a map").getEntries()) {
      String key = new Cbor(entry.getKey(), "a key of " + name, budget).text();
      members.put(key, new Cbor(entry.getValue(), Documents.quote(key), budget));
    }
    return members;
  }

  public List<Cbor> items() {
    String each = "an item of " + name;
    return typed(CBORType.Array, "a list").getValues().stream()
        .map(item -> new Cbor(item, each, budget))
        .toList();
  }

  public boolean is(CBORType type) {
    return value.getType() == type;
  }

  public String text() {
    return typed(CBORType.TextString, "a text").AsString();
  }

  public byte[] bytes() {
    return typed(CBORType.ByteString, "bytes").GetByteString();
  }

  public int number() {
    if (!value.CanValueFitInInt32()) {
      throw expected("a small whole number");
    }
    return value.AsInt32Value();
  }

  /** A whole number, a float, a big number or a decimal fraction. */
  public BigDecimal decimal() {
    if (is(CBORType.Integer)) {
      return new BigDecimal(value.AsEIntegerValue().toString());
    }
    if (is(CBORType.FloatingPoint) && Double.isFinite(value.AsDoubleValue())) {
      BigDecimal shortest = BigDecimal.valueOf(value.AsDoubleValue()).stripTrailingZeros();
      return shortest.setScale(Math.max(shortest.scale(), 0));
    }
    if (is(CBORType.ByteString) && bytes().length <= MAX_DIGITS / 2) {
      var size = new BigInteger(1, bytes());
      return new BigDecimal(value.HasOneTag(NEGATIVE) ? size.not() : size);
    }
    List<Cbor> parts = is(CBORType.Array) ? items() : List.of();
    if (parts.size() == 2
        && Math.abs((long) parts.get(0).number()) <= MAX_DIGITS
        && !parts.get(1).is(CBORType.Array)) {
      return parts.get(1).decimal().scaleByPowerOfTen(parts.get(0).number());
    }
    throw expected("a number within the limit of " + MAX_DIGITS + " digits");
  }

  /** The item that these bytes hold. */
  public Cbor decoded(String as) {
    return read(bytes(), as, budget);
  }

  /** The reverse of {@link #embed}. */
  public Cbor embedded(String as) {
    if (!value.HasOneTag(EMBEDDED)) {
      throw expected("bytes with the tag " + EMBEDDED);
    }
    return decoded(as);
  }

  public Failure expected(String what) {
    return Failure.invalid("expected " + name + " to be " + what);
  }

  private Optional<Cbor> member(CBORObject key, String label) {
    return Optional.ofNullable(typed(CBORType.Map, "a map").GetOrDefault(key, null))
        .map(member -> new Cbor(member, label, budget));
  }

  private CBORObject typed(CBORType type, String what) {
    if (!is(type)) {
      throw expected(what);
    }
    return value;
  }

  private Failure lacks(String key) {
    return Failure.invalid(name + " has no " + key);
  }
}
