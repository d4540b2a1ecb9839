package org.attestry.issuance.mail;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.RenditionSwitch;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Gathers a template's {@link Stationery}. */
@Singleton
class Letterheads {
  private final Templates templates;
  private final Projects projects;
  private final Images images;
  private final RenditionSwitch renditions;
  private final Transactions transactions;
  private final URI baseUrl;

  @Inject
  Letterheads(
      Templates templates,
      Projects projects,
      Images images,
      RenditionSwitch renditions,
      Transactions transactions,
      Settings settings) {
    this.templates = templates;
    this.projects = projects;
    this.images = images;
    this.renditions = renditions;
    this.transactions = transactions;
    this.baseUrl = settings.baseUrl();
  }

  /** Read once in a transaction, however many holders it mails. */
  Stationery of(Template template) {
    return transactions.once(
        List.of(Stationery.class, template.id()),
        Stationery.class,
        () -> of(template, templates.optionsOf(template.id()).display()));
  }

  Stationery of(Template template, Display display) {
    return new Stationery(
        baseUrl,
        projects.get(template.project()).name(),
        display,
        images.of(template),
        renditions.isOn(template));
  }
}
