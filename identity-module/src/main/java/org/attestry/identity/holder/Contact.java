package org.attestry.identity.holder;

import static java.util.Objects.requireNonNullElse;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/** How an issuer knows a person who has no wallet, in one spelling. It never prints its value. */
public record Contact(Kind kind, String value) {
  private static final int MAX_LENGTH = 254;
  private static final Pattern EMAIL =
      Pattern.compile(
          "[^@\\p{Z}\\p{C},;:<>()\\[\\]\\\\\"]+@[\\p{L}\\p{M}\\p{N}-]+(\\.[\\p{L}\\p{M}\\p{N}-]+)+");

  /** A name holds no address of its own, unless it is in quotes or is the same one. */
  private static final Pattern NAMED =
      Pattern.compile("(\"[^\"]*+\"|[^<>\\[\\]]*+)\\s*+(?:<([^<>]++)>|\\[(mailto:[^]]++)])[;,]?");

  /** The kinds of contact, each with its prefix in a recipient. */
  public enum Kind {
    EMAIL("email"),
    PHONE("phone"),
    USER_ID("userId");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
    }

    static Optional<Kind> withPrefix(String prefix) {
      return Stream.of(values()).filter(kind -> kind.prefix.equals(prefix)).findFirst();
    }
  }

  public static Contact parse(Kind kind, String text) {
    return switch (kind) {
      case EMAIL -> email(text);
      case PHONE -> phone(text);
      case USER_ID -> new Contact(kind, Field.line(text, MAX_LENGTH));
    };
  }

  /** Reads back what {@link #canonical} wrote. */
  public static Contact restore(String canonical) {
    String[] parts = canonical.split(":", 2);
    return new Contact(Kind.withPrefix(parts[0]).orElseThrow(), parts[1]);
  }

  /** The address in {@code Name <address>}; any other text as it is. */
  static String withoutName(String text) {
    Matcher parts = NAMED.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String address = requireNonNullElse(parts.group(2), parts.group(3)).strip();
    String name = parts.group(1).strip();
    return address.contains("@")
            && (name.startsWith("\"") || !name.contains("@") || name.equalsIgnoreCase(address))
        ? address
        : text;
  }

  public static Contact emailOrPhone(String text) {
    return text.contains("@") ? email(text) : phone(text);
  }

  public static Contact email(String text) {
    String email = text.strip();
    if (email.length() > MAX_LENGTH || !EMAIL.matcher(email).matches()) {
      throw Failure.invalid(
          "expected an email such as odile@example.com, got " + Documents.quote(text));
    }
    return new Contact(
        Kind.EMAIL, Normalizer.normalize(email.toLowerCase(Locale.ROOT), Normalizer.Form.NFC));
  }

  public static Contact phone(String text) {
    PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
    try {
      PhoneNumber number = numbers.parse(text, "ZZ");
      if (text.chars().noneMatch(Character::isLetter)
          && numbers.isPossibleNumberWithReason(number)
              == PhoneNumberUtil.ValidationResult.IS_POSSIBLE) {
        return new Contact(
            Kind.PHONE, numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.E164));
      }
    } catch (NumberParseException e) {
      throw notAPhone(text);
    }
    throw notAPhone(text);
  }

  /** Such as {@code email:odile@example.com}. Wallets are derived from it, so it never changes. */
  public String canonical() {
    return kind.prefix + ":" + value;
  }

  private static Failure notAPhone(String text) {
    return Failure.invalid(
        "expected a phone number with its country code, such as +12025550123, got "
            + Documents.quote(text));
  }

  @Override
  public String toString() {
    return "<" + kind.prefix + ">";
  }
}
