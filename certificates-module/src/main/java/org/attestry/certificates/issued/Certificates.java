package org.attestry.certificates.issued;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.attestry.certificates.layout.Design;
import org.attestry.certificates.layout.Wording;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.text.Language;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** Makes the certificate of a stored credential. Nothing of it is kept. */
@Singleton
public class Certificates {
  private final Cache<TypeId, Map<String, String>> titles =
      Caffeine.newBuilder().maximumSize(200).build();
  private final Credentials credentials;
  private final Templates templates;
  private final Types types;
  private final Projects projects;
  private final HolderLinks links;
  private final Images images;
  private final Artworks artworks;
  private final Clock clock;

  @Inject
  Certificates(
      Credentials credentials,
      Templates templates,
      Types types,
      Projects projects,
      HolderLinks links,
      Images images,
      Artworks artworks,
      Clock clock) {
    this.credentials = credentials;
    this.templates = templates;
    this.types = types;
    this.projects = projects;
    this.links = links;
    this.images = images;
    this.artworks = artworks;
    this.clock = clock;
  }

  /** What all certificates of a template share, and a batch reads only once. */
  record Stationery(
      String issuer, Display display, Map<ImageKind, Image> images, Map<String, String> titles) {}

  /**
   * Whoever shows it has to audit that.
   *
   * @param credential empty if it is not published, or not kept here; the certificate then has
   *     neither a name nor claims
   */
  public Drawn of(StoredCredential stored, Optional<JsonObject> credential, Language language) {
    return of(stationeryOf(templates.get(stored.template())), stored, credential, language);
  }

  Drawn of(
      Stationery stationery,
      StoredCredential stored,
      Optional<JsonObject> credential,
      Language language) {
    JsonObject subject = subjectOf(credential);
    JsonObject shown =
        Contacts.removedFrom(
            subject,
            credentials.detailsOf(stored).flatMap(details -> details.holder().contact()),
            stationery.titles());
    JsonObject metadata = templates.at(stored.template(), stored.firstIssuedAt()).spec().metadata();
    Display display = stationery.display();
    var wordings =
        new Wordings(
            stationery.issuer(), metadata, display, new Claims(stationery.titles(), language));
    Wording wording =
        wordings.of(
            shown,
            wordings.dates(stored.firstIssuedAt(), stored.validFrom(), stored.expiresAt()),
            stored.standing(clock.instant()));
    return new Drawn(
        new Design(
            display,
            language,
            wording,
            artworks.of(stationery.images(), metadata),
            links.urlOf(stored)),
        wordings.claims().of(shown, display::shows).stream()
            .filter(claim -> !claim.value().equals(wording.holder()))
            .toList(),
        credential.filter(any -> !display.hidesAnyOf(subject)));
  }

  /** Whether the credential holds a claim that its template keeps from the public. */
  public boolean hidesClaimsOf(StoredCredential stored) {
    return templates
        .optionsOf(stored.template())
        .display()
        .hidesAnyOf(subjectOf(credentials.bodyOf(stored)));
  }

  /** Why a credential does not count now; empty text if it does. */
  public static String warning(Standing standing, Language language) {
    return standing == Standing.VALID
        ? ""
        : Wordings.TEXTS.get(language, "warning." + Words.of(standing));
  }

  Stationery stationeryOf(Template template) {
    return new Stationery(
        projects.get(template.project()).name(),
        templates.optionsOf(template.id()).display(),
        images.of(template),
        titles.get(template.spec().type(), this::titlesOf));
  }

  private static JsonObject subjectOf(Optional<JsonObject> credential) {
    return credential
        .flatMap(signed -> Documents.findObject(signed, Envelope.SUBJECT))
        .orElse(JsonValue.EMPTY_JSON_OBJECT);
  }

  private Map<String, String> titlesOf(TypeId type) {
    return FormFields.of(types.get(type)).stream()
        .collect(Collectors.toMap(FormField::name, FormField::title, (first, second) -> first));
  }
}
