package org.attestry.certificates.issued;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormFields;

/** Takes emails and phone numbers out of claims, since whoever has the link sees a certificate. */
final class Contacts {
  private static final Pattern WRITTEN_OUT =
      Pattern.compile(
          "(?:mailto:)?[^\\s@<>(),;:\"]{1,64}+@[\\p{L}\\p{N}-]++(?:\\.[\\p{L}\\p{N}-]++)++|(?:tel:)?\\+(?:[ ().-]{0,2}+\\d){7,15}+");

  /** A number without its country code is known for one only by the name or title of its claim. */
  private static final Pattern PHONE_NAME =
      Pattern.compile(
          "(?iu)phone|t[eé]l[eé]fon|contact|kontakt|телефон|τηλ|whatsapp|msisdn|電話|电话|手机|هاتف|\\b(?:mobile?|m[oó]vil|cell|celular|handy|tel|fax)\\b");

  private static final Pattern DAY = Pattern.compile("(19|20)\\d\\d-[01]\\d-[0-3]\\d(T|$)");
  private static final Pattern NO_DIGITS = Pattern.compile("\\D++");
  private static final int FEWEST_DIGITS = 6;

  /** Enough of a number's end to know it in any spelling. */
  private static final int TELLING_DIGITS = 7;

  private final Optional<String> ownDigits;
  private final Map<String, String> titles;

  private Contacts(Optional<Contact> holders, Map<String, String> titles) {
    this.titles = titles;
    ownDigits =
        holders
            .filter(contact -> contact.kind() == Contact.Kind.PHONE)
            .map(contact -> digitsOf(contact.value()))
            .map(digits -> digits.substring(Math.max(0, digits.length() - TELLING_DIGITS)));
  }

  /**
   * A claim that is one is left out, and one within a text becomes an ellipsis. The titles are by
   * dotted path.
   */
  static JsonObject removedFrom(
      JsonObject subject, Optional<Contact> holders, Map<String, String> titles) {
    return new Contacts(holders, titles).clean(subject, "", false);
  }

  private JsonObject clean(JsonObject claims, String above, boolean phone) {
    JsonObjectBuilder kept = Documents.object();
    claims.forEach(
        (name, value) ->
            clean(
                    value,
                    above + name + ".",
                    phone
                        || PHONE_NAME
                            .matcher(
                                FormFields.inWords(name)
                                    + " "
                                    + titles.getOrDefault(above + name, ""))
                            .find())
                .filter(any -> !WRITTEN_OUT.matcher(name).find())
                .ifPresent(cleaned -> kept.add(name, cleaned)));
    return kept.build();
  }

  private Optional<JsonValue> clean(JsonValue value, String path, boolean phone) {
    if (value instanceof JsonObject members) {
      return Optional.of(clean(members, path, phone));
    }
    if (value instanceof JsonArray items) {
      return Optional.of(
          Documents.array(
              items.stream().flatMap(item -> clean(item, path, phone).stream()).toList()));
    }
    String text = Documents.findText(value).orElseGet(value::toString);
    String masked =
        text.contains("@") || text.contains("+") ? WRITTEN_OUT.matcher(text).replaceAll("…") : text;
    String digits = digitsOf(masked);
    boolean dialled = phone && digits.length() >= FEWEST_DIGITS && !DAY.matcher(text).lookingAt();
    if (masked.strip().equals("…") || dialled || ownDigits.filter(digits::contains).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(masked.equals(text) ? value : Documents.string(masked));
  }

  private static String digitsOf(String text) {
    return NO_DIGITS.matcher(text).replaceAll("");
  }
}
