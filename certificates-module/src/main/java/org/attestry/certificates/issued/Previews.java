package org.attestry.certificates.issued;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.certificates.layout.Design;
import org.attestry.certificates.layout.Wording;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Standing;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.text.Language;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** A certificate of a made-up holder, in looks that need not have been saved. */
@Singleton
public class Previews {
  private static final int SAMPLE_FIELDS = 12;

  private final Certificates certificates;
  private final Templates templates;
  private final Types types;
  private final Images images;
  private final Artworks artworks;
  private final Settings settings;
  private final Clock clock;

  @Inject
  Previews(
      Certificates certificates,
      Templates templates,
      Types types,
      Images images,
      Artworks artworks,
      Settings settings,
      Clock clock) {
    this.certificates = certificates;
    this.templates = templates;
    this.types = types;
    this.images = images;
    this.artworks = artworks;
    this.settings = settings;
    this.clock = clock;
  }

  /**
   * What an editor shows.
   *
   * @param svg markup to stand in a page, in which no text of a user is markup
   * @param warning names a font that PDFs of it would lack
   */
  public record Preview(String svg, Optional<String> warning) {
    static Preview of(Drawn certificate) {
      return new Preview(certificate.svg(), certificate.missingFont());
    }
  }

  /**
   * The template's name and description are taken from the given one, and so may be unsaved too.
   */
  public Preview of(Template template, Display display, Language language) {
    return Preview.of(sample(template, display, language));
  }

  /** For a template that does not exist yet. */
  public Preview of(
      ProjectId project,
      String issuer,
      JsonObject metadata,
      Display display,
      JsonObject subject,
      Language language) {
    var stationery = new Certificates.Stationery(issuer, display, images.of(project), Map.of());
    return Preview.of(sample(stationery, metadata, subject, Optional.empty(), language));
  }

  public byte[] pdf(Template template, Display display, Language language) {
    return sample(template, display, language).pdf();
  }

  private Drawn sample(Template template, Display display, Language language) {
    Certificates.Stationery saved = certificates.stationeryOf(template);
    return sample(
        new Certificates.Stationery(saved.issuer(), display, saved.images(), saved.titles()),
        template.spec().metadata(),
        subjectFor(types.get(template.spec().type()), display),
        templates
            .optionsOf(template.id())
            .validFor()
            .map(period -> period.endFrom(clock.instant())),
        language);
  }

  private Drawn sample(
      Certificates.Stationery stationery,
      JsonObject metadata,
      JsonObject subject,
      Optional<Instant> end,
      Language language) {
    Instant now = clock.instant();
    var wordings =
        new Wordings(
            stationery.issuer(),
            metadata,
            stationery.display(),
            new Claims(stationery.titles(), language));
    Wording wording =
        wordings.of(
            Contacts.removedFrom(subject, Optional.empty(), stationery.titles()),
            wordings.dates(now, now, end),
            Standing.VALID);
    return new Drawn(
        new Design(
            stationery.display(),
            language,
            wording,
            artworks.of(stationery.images(), metadata),
            settings.baseUrl() + "/verify"),
        wording.claims(),
        Optional.empty());
  }

  private JsonObject subjectFor(CredentialType type, Display display) {
    List<FormField> fields = FormFields.of(type);
    JsonObject subject = JsonValue.EMPTY_JSON_OBJECT;
    for (FormField field : fields) {
      if (field.required() || fields.size() <= SAMPLE_FIELDS) {
        subject = field.put(subject, Documents.string(sampleOf(field)));
      }
    }
    List<String> inName = display.nameFields(subject);
    for (int part = 0; part < inName.size(); part++) {
      String word =
          inName.size() == 1 ? "Alex Example" : part == inName.size() - 1 ? "Example" : "Alex";
      subject =
          FormField.put(
              subject, List.of(inName.get(part).split("\\.", -1)), Documents.string(word));
    }
    return subject;
  }

  private String sampleOf(FormField field) {
    return Stream.concat(field.examples().stream(), field.options().stream())
        .findFirst()
        .orElseGet(
            () ->
                switch (field.kind()) {
                  case DATE, DATE_TIME ->
                      LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).toString();
                  case INTEGER, NUMBER -> "12";
                  case BOOLEAN -> "Yes";
                  case TEXT, JSON ->
                      field.name().matches("(?i).*e-?mail.*") ? "" : "[" + field.title() + "]";
                });
  }
}
