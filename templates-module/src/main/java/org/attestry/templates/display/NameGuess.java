package org.attestry.templates.display;

import jakarta.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/** Finds the claims that name a person, whatever their letter case and separators. */
final class NameGuess {
  private static final List<String> PEOPLE =
      List.of(
          "holder",
          "recipient",
          "student",
          "learner",
          "graduate",
          "employee",
          "member",
          "participant",
          "attendee",
          "person",
          "user");
  private static final List<String> WHOLE =
      Stream.of(Stream.of("full", "legal"), PEOPLE.stream(), Stream.of("display"))
          .flatMap(words -> words)
          .map(word -> word + "name")
          .filter(name -> !name.equals("username"))
          .toList();
  private static final List<String> GIVEN =
      List.of("firstname", "givenname", "givennames", "forename", "first", "given");
  private static final List<String> MIDDLE = List.of("middlename", "middle");
  private static final List<String> FAMILY =
      List.of("lastname", "familyname", "surname", "last", "family");
  private static final List<String> NAME = List.of("name");
  private static final Pattern SEPARATORS = Pattern.compile("[ _-]");

  /** Names in these scripts put the family first, without a space. */
  private static final Pattern EAST_ASIAN =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsHangul}]+");

  private final JsonObject claims;
  private final String above;

  private NameGuess(JsonObject claims, String above) {
    this.claims = claims;
    this.above = above;
  }

  /** Such as {@code {{firstName}} {{lastName}}}; empty if no claim looks like a name. */
  static String patternFor(JsonObject subject) {
    var guess = new NameGuess(subject, "");
    return guess.here().or(guess::oneLevelDown).orElse("");
  }

  private Optional<String> here() {
    return key(WHOLE)
        .map(this::placeholder)
        .or(() -> key(GIVEN).or(this::nameBesideFamily).flatMap(this::withFamily))
        .or(() -> key(NAME).or(() -> key(PEOPLE)).or(() -> key(GIVEN)).map(this::placeholder));
  }

  private Optional<String> oneLevelDown() {
    return Stream.of(WHOLE, NAME, PEOPLE)
        .flatMap(this::keys)
        .flatMap(
            key ->
                Documents.findObject(claims, key)
                    .flatMap(inner -> new NameGuess(inner, key + ".").here())
                    .stream())
        .findFirst();
  }

  /** Beside a surname, {@code name} is the given name, unless it has the surname in it. */
  private Optional<String> nameBesideFamily() {
    return key(NAME)
        .filter(
            name -> key(FAMILY).filter(family -> !text(name).contains(text(family))).isPresent());
  }

  private Optional<String> withFamily(String given) {
    return key(FAMILY)
        .map(
            family ->
                EAST_ASIAN.matcher(text(family) + text(given)).matches()
                    ? placeholder(family) + placeholder(given)
                    : Stream.of(Optional.of(given), key(MIDDLE), Optional.of(family))
                        .flatMap(Optional::stream)
                        .map(this::placeholder)
                        .collect(Collectors.joining(" ")));
  }

  /** The first of these that the claims have, as text that is no address or identifier. */
  private Optional<String> key(List<String> wanted) {
    return keys(wanted)
        .filter(key -> !text(key).isBlank() && !text(key).matches("(?s).*@.*|\\w+:\\S+|0x\\w+"))
        .findFirst();
  }

  private Stream<String> keys(List<String> wanted) {
    return claims.keySet().stream()
        .filter(key -> wanted.contains(plain(key)))
        .sorted(Comparator.comparingInt(key -> wanted.indexOf(plain(key))));
  }

  private static String plain(String key) {
    return SEPARATORS.matcher(key).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private String text(String key) {
    return claims.getString(key, "");
  }

  private String placeholder(String key) {
    return "{{" + above + key + "}}";
  }
}
