package org.attestry.server.open;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.server.page.Downloads;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.jspecify.annotations.Nullable;

/** A credential for its holder, at their link. */
@Named
@RequestScoped
public class CertificatePage {
  private @Nullable Certificate certificate;

  private final HolderLinks links;
  private final Credentials credentials;
  private final Templates templates;
  private final Projects projects;
  private final Downloads downloads;
  private final Here here;
  private final Show show;
  private final Clock clock;

  @Inject
  CertificatePage(
      HolderLinks links,
      Credentials credentials,
      Templates templates,
      Projects projects,
      Downloads downloads,
      Here here,
      Show show,
      Clock clock) {
    this.links = links;
    this.credentials = credentials;
    this.templates = templates;
    this.projects = projects;
    this.downloads = downloads;
    this.here = here;
    this.show = show;
    this.clock = clock;
  }

  /**
   * What the page shows. The credential is absent before it is published, and once it is no longer
   * kept here.
   */
  public record Certificate(
      StoredCredential stored,
      Template template,
      String issuer,
      Standing standing,
      Optional<JsonObject> credential,
      Optional<String> recipient,
      String url) {
    public QrCode qr() {
      return QrCode.of(url);
    }

    public String description() {
      return template.spec().metadata().getString("description", "");
    }

    public String warning() {
      return switch (standing) {
        case VALID -> "";
        case UPCOMING -> "This credential is not valid yet.";
        case EXPIRED -> "This credential has expired.";
        case REVOKED -> "This credential has been revoked by its issuer.";
        case SUSPENDED -> "This credential has been suspended by its issuer.";
        case PENDING -> "This credential is being issued. Look again in a moment.";
        case FAILED -> "This credential could not be issued.";
      };
    }

    public String issuerDid() {
      return credential.flatMap(Proven::issuerOf).orElse("");
    }
  }

  public void open() throws IOException {
    StoredCredential stored =
        links
            .open(String.valueOf(here.request().getAttribute("token")))
            .flatMap(credentials::find)
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "There is no credential at this link. Check that it was copied whole."));
    var reader = new Actor(stored.project(), "holder's link");
    if (downloads.send(reader, stored)) {
      return;
    }
    Optional<JsonObject> credential =
        Optional.of(stored)
            .filter(known -> known.stage() == Stage.PUBLISHED)
            .flatMap(known -> credentials.disclose(reader, known));
    if (here.parameter("download").isPresent() && credential.isPresent()) {
      here.download("credential.json", out -> out.write(show.pretty(credential.get())));
    }
    certificate =
        new Certificate(
            stored,
            templates.get(stored.template()),
            projects.get(stored.project()).name(),
            stored.standing(clock.instant()),
            credential,
            credentials
                .detailsOf(stored)
                .map(
                    details ->
                        details
                            .holder()
                            .contact()
                            .map(Contact::value)
                            .orElse(details.holder().did().value())),
            links.urlOf(stored.id()));
  }

  public @Nullable Certificate getCertificate() {
    return certificate;
  }
}
