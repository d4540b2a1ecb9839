package org.attestry.identity.ethereum;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A Solidity type that is neither an array nor a struct, and how a JSON value fills it. */
public sealed interface SolidityType {
  int WORD = 32;
  Pattern SIZED = Pattern.compile("(uint|int|bytes)([1-9]\\d{0,2})");

  /**
   * The value's 32 bytes in EIP-712.
   *
   * @throws Failure if the value does not fit
   */
  byte[] encode(JsonValue value);

  static Optional<SolidityType> parse(String name) {
    return switch (name) {
      case "string" -> Optional.of(new Text());
      case "bool" -> Optional.of(new Bool());
      case "address" -> Optional.of(new Account());
      case "bytes" -> Optional.of(new Bytes());
      default -> sized(SIZED.matcher(name));
    };
  }

  private static Optional<SolidityType> sized(Matcher name) {
    if (!name.matches()) {
      return Optional.empty();
    }
    int size = Integer.parseInt(name.group(2));
    if (name.group(1).equals("bytes")) {
      return size <= WORD ? Optional.of(new FixedBytes(size)) : Optional.empty();
    }
    return size % Byte.SIZE == 0 && size <= WORD * Byte.SIZE
        ? Optional.of(new Whole(name.group(1).equals("int"), size))
        : Optional.empty();
  }

  private static Failure expected(String what, JsonValue value) {
    return Failure.invalid("expected " + what + ", got " + Documents.describe(value));
  }

  private static String text(JsonValue value, String what) {
    if (value instanceof JsonString text) {
      return text.getString();
    }
    throw expected(what, value);
  }

  private static byte[] rightAligned(byte[] bytes, byte padding) {
    byte[] word = new byte[WORD];
    int length = Math.min(bytes.length, WORD);
    Arrays.fill(word, padding);
    System.arraycopy(bytes, bytes.length - length, word, WORD - length, length);
    return word;
  }

  /** {@code string}. */
  record Text() implements SolidityType {
    @Override
    public byte[] encode(JsonValue value) {
      try {
        ByteBuffer utf8 = UTF_8.newEncoder().encode(CharBuffer.wrap(text(value, "a string")));
        byte[] bytes = new byte[utf8.remaining()];
        utf8.get(bytes);
        return Keccak.of(bytes);
      } catch (CharacterCodingException e) {
        throw Failure.invalid("holds a lone surrogate, half of a character");
      }
    }
  }

  /** {@code bool}. */
  record Bool() implements SolidityType {
    @Override
    public byte[] encode(JsonValue value) {
      return switch (value.getValueType()) {
        case TRUE -> rightAligned(new byte[] {1}, (byte) 0);
        case FALSE -> new byte[WORD];
        default -> throw expected("true or false", value);
      };
    }
  }

  /** {@code address}. */
  record Account() implements SolidityType {
    @Override
    public byte[] encode(JsonValue value) {
      return rightAligned(Address.parse(text(value, "an address")).bytes(), (byte) 0);
    }
  }

  /** {@code bytes}. */
  record Bytes() implements SolidityType {
    @Override
    public byte[] encode(JsonValue value) {
      String what = "0x and an even number of hex digits";
      return Keccak.of(Hex.parse(text(value, what)).orElseThrow(() -> expected(what, value)));
    }
  }

  /** {@code bytes1} to {@code bytes32}. */
  record FixedBytes(int length) implements SolidityType {
    @Override
    public byte[] encode(JsonValue value) {
      String what = "0x and " + 2 * length + " hex digits";
      return Hex.parse(text(value, what))
          .filter(bytes -> bytes.length == length)
          .map(bytes -> Arrays.copyOf(bytes, WORD))
          .orElseThrow(() -> expected(what, value));
    }
  }

  /** {@code uint8} to {@code uint256}, and {@code int8} to {@code int256}. */
  record Whole(boolean signed, int bits) implements SolidityType {
    /** 2^53 - 1. From here on, ethers 5 refuses a JSON number and wants a string. */
    private static final BigDecimal UNSAFE = BigDecimal.valueOf((1L << 53) - 1);

    private static final Pattern DECIMAL = Pattern.compile("0|-?[1-9]\\d{0,77}");
    private static final Pattern HEX = Pattern.compile("0x\\p{XDigit}{1,64}");

    /** Whether the value is written as an integer that every JavaScript client reads exactly. */
    public static boolean isSafeInteger(JsonValue value) {
      return value instanceof JsonNumber number
          && number.isIntegral()
          && number.bigDecimalValue().abs().compareTo(UNSAFE) < 0;
    }

    private static boolean isDecimalString(JsonValue value) {
      return value instanceof JsonString text && DECIMAL.matcher(text.getString()).matches();
    }

    public BigInteger min() {
      return signed ? max().not() : BigInteger.ZERO;
    }

    public BigInteger max() {
      return BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits).subtract(BigInteger.ONE);
    }

    /** The number that a JSON number, a decimal string or a hex string stands for. */
    public BigInteger read(JsonValue value) {
      return wholeNumber(value)
          .filter(number -> number.compareTo(min()) >= 0 && number.compareTo(max()) <= 0)
          .orElseThrow(() -> expected("a whole number from " + min() + " to " + max(), value));
    }

    /** Refuses the other spellings that ethers would hash alike, such as "0x4" and 4.0. */
    public JsonValue requirePlainSpelling(JsonValue value) {
      boolean integer = value instanceof JsonNumber number && number.isIntegral();
      if (!integer && (signed || !isDecimalString(value))) {
        throw expected(
            signed ? "a JSON integer below 2^53 - 1 in size" : "an integer or a decimal string",
            value);
      }
      return value;
    }

    @Override
    public byte[] encode(JsonValue value) {
      BigInteger number = read(value);
      if (value instanceof JsonNumber && new BigDecimal(number.abs()).compareTo(UNSAFE) > 0) {
        throw Failure.invalid("a number past 2^53 has to be a decimal string");
      }
      return rightAligned(number.toByteArray(), (byte) (number.signum() < 0 ? -1 : 0));
    }

    private static Optional<BigInteger> wholeNumber(JsonValue value) {
      if (value instanceof JsonNumber number) {
        return Optional.of(number.bigDecimalValue())
            .filter(exact -> exact.stripTrailingZeros().scale() <= 0)
            .map(BigDecimal::toBigInteger);
      }
      String text = value instanceof JsonString string ? string.getString() : "";
      if (HEX.matcher(text).matches()) {
        return Optional.of(new BigInteger(text.substring(2), 16));
      }
      return isDecimalString(value) ? Optional.of(new BigInteger(text)) : Optional.empty();
    }
  }
}
