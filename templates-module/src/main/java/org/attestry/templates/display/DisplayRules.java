package org.attestry.templates.display;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.text.Language;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.attestry.types.schema.Shape;

/** What a {@link Display} may say, for the credentials of one type. */
public final class DisplayRules {
  private static final int MAX_FIELDS = 500;
  private static final List<List<String>> TEXTS =
      List.of(
          List.of("holderName"),
          List.of("heading"),
          List.of("text"),
          List.of("mail", "subject"),
          List.of("mail", "text"));

  private final CredentialType type;

  public DisplayRules(CredentialType type) {
    this.type = type;
  }

  /**
   * The display after a JSON Merge Patch: what is left out is kept, and null removes. Faults are
   * noted in the field, which the caller finishes before using the result.
   */
  public Display change(Display before, Field patch) {
    patch.only(
        "layout", "color", "holderName", "heading", "text", "fields", "signatory", "paper", "mail");
    patch.get("layout").choice(Display.Layout.class);
    patch
        .get("color")
        .parse(text -> matching(text, "#(\\p{XDigit}{3}){1,2}", "a colour such as #1f3a5f"));
    patch.get("paper").parse(text -> matching(text, "(?i)A4|Letter", "A4 or Letter"));
    Field signatory = patch.get("signatory").only("name", "role");
    Field mail = patch.get("mail").only("subject", "text", "replyTo", "locale");
    Stream.of(signatory.get("name"), signatory.get("role"))
        .forEach(line -> line.unlessBlank().line(200));
    mail.get("replyTo").unlessBlank().parse(Mail::requireAsciiAddress);
    mail.get("locale").unlessBlank().parse(DisplayRules::language);
    Stream.of(patch.get("holderName"), patch.get("heading"), mail.get("subject"))
        .forEach(line -> requireClaims(line, line.unlessBlank().line(200)));
    requireClaims(patch.get("text"), patch.get("text").text(1000));
    requireClaims(mail.get("text"), mail.get("text").text(4000));
    List<Field> fields = patch.get("fields").items();
    if (fields.size() > MAX_FIELDS) {
      patch.get("fields").refuse("has more than " + MAX_FIELDS + " names");
    } else {
      fields.forEach(
          field -> field.required().line(200).ifPresent(name -> requireClaim(field, name)));
    }
    return patch
        .object()
        .map(given -> new Display(Documents.merged(before.json(), given)))
        .orElse(before);
  }

  /** The claims that the display names although the type does not declare them. */
  public List<String> undeclared(Display display) {
    return Stream.concat(
            TEXTS.stream()
                .flatMap(path -> display.member(path.toArray(String[]::new)).stream())
                .flatMap(text -> Placeholders.in(text).stream()),
            display.fields().stream().flatMap(List::stream))
        .filter(name -> lacking(name).isPresent())
        .distinct()
        .toList();
  }

  /** Whether the display leaves out a claim that a credential of the type may have. */
  public boolean hidesClaims(Display display) {
    List<FormField> declared = FormFields.of(type);
    return display.fields().isPresent()
        && (declared.isEmpty()
            || declared.stream().anyMatch(field -> !display.shows(field.name())));
  }

  private void requireClaims(Field field, Optional<String> text) {
    text.map(Placeholders::in).orElse(List.of()).forEach(name -> requireClaim(field, name));
  }

  private void requireClaim(Field field, String name) {
    lacking(name)
        .filter(shape -> !shape.closedParts().isEmpty())
        .ifPresent(
            shape ->
                field.refuse(
                    "the type has no field %s; it has %s"
                        .formatted(
                            Documents.quote(name),
                            shape.members().keySet().stream()
                                .limit(30)
                                .collect(Collectors.joining(", ")))));
  }

  /** The object along a dotted path that does not declare the next step. */
  private Optional<Shape> lacking(String name) {
    Shape shape =
        Shape.of(Shape.of(List.of(type.definition().graph().root())).member(Envelope.SUBJECT));
    if (shape.members().containsKey(name)) {
      return Optional.empty();
    }
    for (String step : name.split("\\.", -1)) {
      if (!shape.members().containsKey(step)) {
        return Optional.of(shape);
      }
      shape = Shape.of(shape.member(step));
    }
    return Optional.empty();
  }

  private static Language language(String locale) {
    return Language.of(locale)
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected one of %s, with or without a region, got %s"
                        .formatted(String.join(", ", Language.CODES), Documents.quote(locale))));
  }

  private static String matching(String text, String pattern, String expected) {
    if (!text.matches(pattern)) {
      throw Failure.invalid("expected " + expected + ", got " + Documents.quote(text));
    }
    return text;
  }
}
