package org.attestry.templates.display;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.attestry.types.catalogue.CredentialType;

/**
 * How a template's certificates and mail look. It applies to all of its credentials, old and new.
 *
 * @param json as the issuer gave it, and as {@link DisplayRules} has passed it
 */
public record Display(JsonObject json) {
  public static final Display PLAIN = new Display(JsonValue.EMPTY_JSON_OBJECT);

  /** The accent where the issuer has chosen none. */
  public static final String DEFAULT_COLOR = "#1f3a5f";

  /** The arrangement of a certificate. */
  public enum Layout {
    DIPLOMA,
    COURSE,
    CARD,
    BADGE
  }

  /** The size of a PDF's page. */
  public enum Paper {
    A4,
    LETTER
  }

  /** Who vouches for a certificate. Either part may be empty. */
  public record Signatory(String name, String role) {}

  public Optional<Layout> layout() {
    return member("layout").map(word -> Layout.valueOf(word.toUpperCase(Locale.ROOT)));
  }

  /** As {@code #rrggbb}. */
  public Optional<String> color() {
    return member("color")
        .map(color -> color.length() == 4 ? color.replaceAll("\\w", "$0$0") : color)
        .map(color -> color.toLowerCase(Locale.ROOT));
  }

  public Optional<Paper> paper() {
    return member("paper").map(word -> Paper.valueOf(word.toUpperCase(Locale.ROOT)));
  }

  public Optional<Signatory> signatory() {
    var signatory =
        new Signatory(
            member("signatory", "name").orElse(""), member("signatory", "role").orElse(""));
    return Optional.of(signatory).filter(one -> !(one.name() + one.role()).isEmpty());
  }

  /** The holder's name on one line: by {@code holderName}, or else guessed. Never an email. */
  public Optional<String> nameOf(JsonObject subject) {
    return Optional.of(
            Placeholders.fill(namePattern(subject), subject, Language.ENGLISH)
                .replaceAll("[\\p{Cc}\\s\\u2028\\u2029]+", " ")
                .strip())
        .filter(name -> !name.isEmpty() && !name.contains("@"));
  }

  /**
   * The same for a public page, where a guess goes by the claims that are shown. It falls back on a
   * hidden one, since a certificate should name its holder.
   */
  public Display inPublic(JsonObject subject) {
    JsonObjectBuilder shown = Documents.object(subject);
    subject.keySet().stream().filter(claim -> !shows(claim)).forEach(shown::remove);
    String pattern = namePattern(shown.build());
    return pattern.isEmpty()
        ? this
        : new Display(Documents.object(json).add("holderName", pattern).build());
  }

  /** The hidden claims that a certificate gives away all the same, in its name or its texts. */
  public List<String> givesAway(JsonObject subject) {
    return Stream.concat(
            inPublic(subject).nameFields(subject).stream(),
            Stream.of("heading", "text")
                .flatMap(part -> Placeholders.in(member(part).orElse("")).stream()))
        .filter(claim -> !shows(claim))
        .distinct()
        .toList();
  }

  /** The claims that {@link #nameOf} is made of, such as {@code firstName}. */
  public List<String> nameFields(JsonObject subject) {
    return Placeholders.in(namePattern(subject));
  }

  public Optional<String> heading(JsonObject subject, Language language) {
    return filled(subject, language, "heading");
  }

  public Optional<String> text(JsonObject subject, Language language) {
    return filled(subject, language, "text");
  }

  public Optional<String> mailSubject(JsonObject subject, Language language) {
    return mailed(subject, language, "subject");
  }

  public Optional<String> mailText(JsonObject subject, Language language) {
    return mailed(subject, language, "text");
  }

  /** The language of a credential's locale, or else that of the template's mail, or English. */
  public Language mailLanguage(Optional<String> locale) {
    return locale
        .flatMap(Language::of)
        .or(() -> member("mail", "locale").flatMap(Language::of))
        .orElse(Language.ENGLISH);
  }

  public Optional<String> replyTo() {
    return member("mail", "replyTo");
  }

  /** The claims that public pages show, such as {@code address.city}; empty if they show all. */
  public Optional<List<String>> fields() {
    return Documents.find(json, "fields")
        .map(names -> names.asJsonArray().getValuesAs(JsonString::getString));
  }

  /** Whether public pages show the claim at this dotted path, by itself or as part of another. */
  public boolean shows(String field) {
    return fields()
        .map(shown -> shown.stream().anyMatch(one -> (field + ".").startsWith(one + ".")))
        .orElse(true);
  }

  /**
   * Whether {@code fields} leaves out any of the subject's claims. A holder's {@code id} is no
   * claim.
   */
  public boolean hidesAnyOf(JsonObject subject) {
    return hides(
        "",
        CredentialType.thingIn(subject).isPresent()
            ? subject
            : Documents.object(subject).remove("id").build());
  }

  /** A member as it was given, with its placeholders; empty if it is absent or blank. */
  public Optional<String> member(String... path) {
    return Documents.findText(json, path).filter(text -> !text.isBlank());
  }

  private boolean hides(String above, JsonObject claims) {
    return claims.entrySet().stream()
        .filter(claim -> !shows(above + claim.getKey()))
        .anyMatch(
            claim ->
                !(claim.getValue() instanceof JsonObject parts)
                    || hides(above + claim.getKey() + ".", parts));
  }

  private String namePattern(JsonObject subject) {
    return member("holderName").orElseGet(() -> NameGuess.patternFor(subject));
  }

  /** Empty where the claims are withheld and the words would have holes. */
  private Optional<String> mailed(JsonObject subject, Language language, String part) {
    boolean holes =
        subject.isEmpty() && !Placeholders.in(member("mail", part).orElse("")).isEmpty();
    return holes ? Optional.empty() : filled(subject, language, "mail", part);
  }

  private Optional<String> filled(JsonObject subject, Language language, String... path) {
    return member(path)
        .map(text -> Placeholders.fill(text, subject, language).strip())
        .filter(text -> !text.isEmpty());
  }
}
