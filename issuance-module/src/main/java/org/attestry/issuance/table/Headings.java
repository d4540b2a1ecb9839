package org.attestry.issuance.table;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Resources;
import org.attestry.types.form.FormField;

/** What a column's heading may mean. Case, spaces and punctuation make no difference. */
final class Headings {
  private static final Map<String, List<String>> LISTS =
      Resources.text(Headings.class, "headings.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(": ", 2))
          .collect(Collectors.toMap(parts -> parts[0], parts -> List.of(parts[1].split(" "))));
  private static final Pattern ADDRESS =
      Pattern.compile(
          "\\S@[^\\s@]{1,200}\\.\\p{L}|0x\\p{XDigit}{40}|^(did|phone|userId):|^\\+\\d[\\d ()-]{7}");

  static final List<String> RECIPIENT = list("recipient");
  static final List<String> EXPIRY = list("expiry");
  static final List<String> OTHER_EXPIRY = list("other expiry");
  static final List<String> START = list("start");
  static final List<String> WHOLE_NAME = list("whole name");
  static final List<String> FIRST_NAME = list("first name");
  static final List<String> LAST_NAME = list("last name");

  private Headings() {}

  static boolean speaksOfEmail(String plain) {
    return plain.equals("mail") || mentions(plain, "email words");
  }

  /** Someone who stands beside the holder in a list, such as a ticket's buyer. */
  static boolean speaksOfABystander(String plain) {
    return mentions(plain, "bystander words");
  }

  static boolean speaksOfExpiry(String plain) {
    return mentions(plain, "expiry words");
  }

  /** Whether the text holds an email, a phone, a wallet or a DID, as no heading does. */
  static boolean isAddress(String text) {
    return ADDRESS.matcher(text).find();
  }

  /** The one field that has this name or, failing that, this title. */
  static Optional<FormField> fieldOf(String heading, List<FormField> known) {
    String plain = plain(heading);
    return Stream.<Predicate<FormField>>of(
            field -> field.name().equals(heading),
            field -> !plain.isEmpty() && plain(field.name()).equals(plain),
            field -> !plain.isEmpty() && plain(field.title()).equals(plain))
        .map(fits -> known.stream().filter(fits).toList())
        .filter(fitting -> fitting.size() == 1 && !heading.isEmpty())
        .map(fitting -> fitting.get(0))
        .findFirst();
  }

  static String plain(String heading) {
    var plain = new StringBuilder();
    heading
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(plain::appendCodePoint);
    return plain.toString();
  }

  private static boolean mentions(String plain, String words) {
    return list(words).stream().anyMatch(plain::contains);
  }

  private static List<String> list(String name) {
    return requireNonNull(LISTS.get(name));
  }
}
