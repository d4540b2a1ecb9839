package org.attestry.kernel.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A place in a request, and the value there if any. Reading never throws: a wrong value is noted
 * and reads as empty, so that {@link #finish} can name every invalid field at once. Null counts as
 * absent.
 */
public final class Field {
  private final @Nullable JsonValue value;
  private final Place place;
  private final Set<Problem> problems;

  /** False inside an absent or invalid parent, whose own problem says all there is to say. */
  private final boolean reachable;

  private Field(@Nullable JsonValue value, Place place, Set<Problem> problems, boolean reachable) {
    this.value = JsonValue.NULL.equals(value) ? null : value;
    this.place = place;
    this.problems = problems;
    this.reachable = reachable;
  }

  public static Field root(JsonObject request) {
    return new Field(request, Place.ROOT, new LinkedHashSet<>(), true);
  }

  public Field get(String name) {
    Optional<JsonObject> members = object();
    return new Field(
        members.map(all -> all.get(name)).orElse(null),
        place.member(name),
        problems,
        members.isPresent());
  }

  public Field required() {
    if (value == null && reachable) {
      refuse("is required");
    }
    return this;
  }

  /** Refuses members other than these, where ignoring a misspelt one would do harm. */
  public Field only(String... names) {
    List<String> known = List.of(names);
    for (String name : object().orElse(JsonValue.EMPTY_JSON_OBJECT).keySet()) {
      if (!known.contains(name)) {
        get(name).refuse("is not known here; expected one of " + String.join(", ", known));
      }
    }
    return this;
  }

  public boolean isPresent() {
    return value != null;
  }

  /** Absent if it is a string of nothing but spaces, as an empty form field is. */
  public Field unlessBlank() {
    return value instanceof JsonString text && text.getString().isBlank()
        ? new Field(null, place, problems, reachable)
        : this;
  }

  public boolean isArray() {
    return value instanceof JsonArray;
  }

  public boolean is(JsonValue expected) {
    return expected.equals(value);
  }

  public Optional<JsonObject> object() {
    return as(JsonObject.class, "an object");
  }

  public List<Field> items() {
    JsonArray items = as(JsonArray.class, "an array").orElse(JsonValue.EMPTY_JSON_ARRAY);
    return IntStream.range(0, items.size())
        .mapToObj(index -> new Field(items.get(index), place.item(index), problems, true))
        .toList();
  }

  public Optional<Boolean> bool() {
    if (JsonValue.TRUE.equals(value) || JsonValue.FALSE.equals(value)) {
      return Optional.of(JsonValue.TRUE.equals(value));
    }
    return mismatch("true or false");
  }

  public Optional<String> text() {
    return as(JsonString.class, "a string").map(JsonString::getString);
  }

  /** A string, or the digits of a whole number. */
  public Optional<String> textOrDigits() {
    return value instanceof JsonNumber number && number.isIntegral()
        ? Optional.of(number.toString())
        : text();
  }

  /** A string of at most so many characters. */
  public Optional<String> text(int maxLength) {
    return parse(text -> bounded(text, maxLength));
  }

  /** A name: one line, not blank, and of at most so many characters. */
  public Optional<String> line(int maxLength) {
    return parse(text -> line(text, maxLength));
  }

  /** The rule of {@link #line(int)}, for text that does not come in a body. */
  public static String line(String text, int maxLength) {
    if (text.isBlank()) {
      throw Failure.invalid("must not be blank");
    }
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw Failure.invalid("must be one line, without control characters");
    }
    return bounded(text, maxLength);
  }

  /** One of a few words, each of which stands for a value. */
  public <T> Optional<T> choice(Map<String, T> options) {
    return parse(
        text ->
            Optional.ofNullable(options.get(text))
                .orElseThrow(
                    () ->
                        Failure.invalid(
                            "expected "
                                + String.join(" or ", new TreeSet<>(options.keySet()))
                                + ", got "
                                + Documents.quote(text))));
  }

  /** An enum's constant, by its {@link Words word}. */
  public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
    return choice(
        EnumSet.allOf(type).stream().collect(Collectors.toMap(Words::of, constant -> constant)));
  }

  /** The text "true" or "false", as a query has it. */
  public Optional<Boolean> flag() {
    return choice(Map.of("true", true, "false", false));
  }

  /** A string, as understood by a parser that throws {@link Failure#invalid(String)}. */
  public <T> Optional<T> parse(Function<String, T> parser) {
    return text().flatMap(text -> attempt(() -> parser.apply(text)));
  }

  /** Runs a step that judges this field, and notes its problems here. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INVALID) {
        throw failure;
      }
      problems.addAll(failure.problemsUnder(place.pointer()));
      return Optional.empty();
    }
  }

  /** Notes problems that were found elsewhere; their paths start from this field. */
  public void note(List<Problem> found) {
    found.forEach(problem -> problems.add(problem.under(place.pointer())));
  }

  public void refuse(String message) {
    problems.add(place.problem(message));
  }

  /** Throws if anything in the request was wrong. Afterwards, every required read is present. */
  public void finish() {
    Failure.refuseAny(problems);
  }

  private static String bounded(String text, int maxLength) {
    if (text.length() > maxLength) {
      throw Failure.invalid("is longer than the limit of " + maxLength + " characters");
    }
    return text;
  }

  private <T> Optional<T> as(Class<T> type, String expected) {
    return type.isInstance(value) ? Optional.of(type.cast(value)) : mismatch(expected);
  }

  private <T> Optional<T> mismatch(String expected) {
    if (value != null) {
      refuse("expected " + expected + ", got " + Documents.describe(value));
    }
    return Optional.empty();
  }
}
