package org.attestry.identity.ethereum;

import jakarta.json.JsonArray;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * A type as EIP-712 writes it, such as {@code Course[][2]}.
 *
 * @param base a Solidity type or a struct's name
 * @param lengths one for each level of array, innermost first; empty where any length will do
 */
public record TypeExpression(String base, List<OptionalInt> lengths) {
  private static final String LEVELS = "((?:\\[(?:0|[1-9]\\d{0,8})?]){0,32})";
  private static final Pattern FORM = Pattern.compile("([A-Za-z_$][\\w$]*)" + LEVELS);

  /** Any name but one that would change how a struct's encoding reads. */
  private static final Pattern FOREIGN_FORM = Pattern.compile("([^\\[\\](),\\s]+)" + LEVELS);

  private static final Pattern LEVEL = Pattern.compile("\\[(\\d*)]");

  public static Optional<TypeExpression> parse(String text) {
    return read(FORM.matcher(text));
  }

  /** As another signer may write it: ethers lets a struct be called {@code @context}. */
  public static Optional<TypeExpression> parseForeign(String text) {
    return read(FOREIGN_FORM.matcher(text));
  }

  private static Optional<TypeExpression> read(Matcher parts) {
    if (!parts.matches()) {
      return Optional.empty();
    }
    String base = parts.group(1);
    return Optional.of(
        new TypeExpression(
            base.equals("int") || base.equals("uint") ? base + "256" : base,
            parts.group(2).isEmpty()
                ? List.of()
                : LEVEL
                    .matcher(parts.group(2))
                    .results()
                    .map(level -> length(level.group(1)))
                    .toList()));
  }

  public static TypeExpression of(String base) {
    return new TypeExpression(base, List.of());
  }

  /** Whether a struct may have this name: an identifier that is not one of Solidity's types. */
  public static boolean isStructName(String name) {
    return parse(name).filter(of(name)::equals).isPresent() && SolidityType.parse(name).isEmpty();
  }

  /** The same for another signer's struct. */
  public static boolean isForeignStructName(String name) {
    return parseForeign(name).filter(of(name)::equals).isPresent()
        && SolidityType.parse(name).isEmpty();
  }

  public boolean isArray() {
    return !lengths.isEmpty();
  }

  public TypeExpression item() {
    return new TypeExpression(base, lengths.subList(0, lengths.size() - 1));
  }

  public TypeExpression inArray() {
    return new TypeExpression(
        base, Stream.concat(lengths.stream(), Stream.of(OptionalInt.empty())).toList());
  }

  /** The length of the outermost array, if it is fixed. */
  public OptionalInt length() {
    return lengths.get(lengths.size() - 1);
  }

  /** The value as this array's items. Throws {@link Failure} if it is something else. */
  public JsonArray items(JsonValue value) {
    if (!(value instanceof JsonArray items)) {
      throw Failure.invalid("expected an array, got " + Documents.describe(value));
    }
    if (length().orElse(items.size()) != items.size()) {
      throw Failure.invalid(
          "expected exactly " + length().getAsInt() + " items, got " + items.size());
    }
    return items;
  }

  private static OptionalInt length(String digits) {
    return digits.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits));
  }

  @Override
  public String toString() {
    var text = new StringBuilder(base);
    lengths.forEach(
        length -> text.append(length.isPresent() ? "[" + length.getAsInt() + "]" : "[]"));
    return text.toString();
  }
}
