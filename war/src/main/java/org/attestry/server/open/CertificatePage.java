package org.attestry.server.open;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.certificates.issued.Certificates;
import org.attestry.certificates.issued.Drawn;
import org.attestry.certificates.issued.Pdfs;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.text.Language;
import org.attestry.server.holder.HolderSession;
import org.attestry.server.page.Downloads;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.server.page.Show;
import org.attestry.templates.display.Display;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.jspecify.annotations.Nullable;

/** A credential for its holder, at their link. */
@Named
@RequestScoped
public class CertificatePage {
  private @Nullable Certificate certificate;
  private @Nullable Drawn drawn;
  private String missingFont = "";

  private final HolderLinks links;
  private final Credentials credentials;
  private final Templates templates;
  private final Certificates certificates;
  private final HolderSession holder;
  private final Downloads downloads;
  private final Here here;
  private final Say say;
  private final Show show;
  private final Clock clock;

  @Inject
  CertificatePage(
      HolderLinks links,
      Credentials credentials,
      Templates templates,
      Certificates certificates,
      HolderSession holder,
      Downloads downloads,
      Here here,
      Say say,
      Show show,
      Clock clock) {
    this.links = links;
    this.credentials = credentials;
    this.templates = templates;
    this.certificates = certificates;
    this.holder = holder;
    this.downloads = downloads;
    this.here = here;
    this.say = say;
    this.show = show;
    this.clock = clock;
  }

  /**
   * What the page shows. The credential is absent before it is published, and once it is no longer
   * kept here. The recipient is the holder's name, and never an address.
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
      return Certificates.warning(standing, Language.ENGLISH);
    }

    public String issuerDid() {
      return credential.flatMap(Proven::issuerOf).orElse("");
    }
  }

  public void open() throws IOException {
    StoredCredential stored =
        links
            .follow(token())
            .filter(found -> found.link().closedAt().isEmpty() || holder.holds(found))
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "There is no credential at this link. Check that it was copied whole."));
    say.prefer(credentials.detailsOf(stored).flatMap(Details::locale));
    var reader = new Actor(stored.project(), "holder's link");
    String download = here.text("download");
    if (download.equals("pdf")) {
      downloads.sendPdf(reader, stored, Optional.of(say.getLanguage()));
      return;
    }
    if (!download.isEmpty() && !mayDownload(stored)) {
      throw Failure.of(Failure.Kind.FORBIDDEN, say.text("certificate.holderOnly"));
    }
    if (!downloads.send(reader, stored)) {
      show(
          stored,
          Optional.of(stored)
              .filter(known -> known.stage() == Stage.PUBLISHED)
              .flatMap(known -> credentials.disclose(reader, known)));
    }
  }

  public @Nullable Certificate getCertificate() {
    return certificate;
  }

  public Drawn getDrawn() {
    return requireNonNull(drawn);
  }

  /** Why it does not count now; empty text if it does. */
  public String getWarning() {
    return Certificates.warning(requireNonNull(certificate).standing(), say.getLanguage());
  }

  public String getLayout() {
    return Words.of(getDrawn().design().display().layout().orElse(Display.Layout.DIPLOMA));
  }

  /** Empty text if the server has all fonts. */
  public String getMissingFont() {
    return missingFont;
  }

  /** Whether the visitor came by the link of a credential that this one corrects. */
  public boolean isReplaced() {
    return stored().replaces().isPresent() && !links.urlOf(stored()).endsWith(token());
  }

  public boolean isClosed() {
    return stored().link().closedAt().isPresent();
  }

  public boolean isPrintable() {
    return Pdfs.obstacle(stored()).isEmpty();
  }

  public boolean isDownloadable() {
    return mayDownload(stored());
  }

  /** Whether the holder has an email, with which they can sign in. */
  public boolean isReachable() {
    return credentials
        .detailsOf(stored())
        .flatMap(details -> details.holder().contact())
        .filter(contact -> contact.kind() == Contact.Kind.EMAIL)
        .isPresent();
  }

  public String getWalletUrl() {
    return links.urlOf(stored()) + "/wallet" + here.chosenLanguage("?");
  }

  public String getPdfUrl() {
    return "?download=pdf" + here.chosenLanguage("&");
  }

  public String getSignInUrl() {
    return holder.signInUrl(stored());
  }

  public String getLinkedIn() {
    return LinkedIn.urlFor(getDrawn().wording(), stored(), links.urlOf(stored()));
  }

  public List<Language> getLanguages() {
    return Language.CODES.stream().map(code -> new Language(code, "")).toList();
  }

  private void show(StoredCredential stored, Optional<JsonObject> credential) throws IOException {
    if (here.parameter("download").isPresent() && credential.isPresent()) {
      here.download("credential.json", out -> out.write(show.pretty(credential.get())));
      return;
    }
    drawn = certificates.of(stored, credential, say.getLanguage());
    if (here.parameter("image").isPresent()) {
      here.showImage(drawn.linkCard());
      return;
    }
    missingFont = drawn.missingFont().orElse("");
    certificate =
        new Certificate(
            stored,
            templates.at(stored.template(), stored.firstIssuedAt()),
            drawn.wording().issuer(),
            stored.standing(clock.instant()),
            credential,
            Optional.of(drawn.wording().holder()).filter(name -> !name.isEmpty()),
            links.urlOf(stored));
  }

  /** Every signed file holds every claim. */
  private boolean mayDownload(StoredCredential stored) {
    return !certificates.hidesClaimsOf(stored) || holder.holds(stored);
  }

  private String token() {
    return String.valueOf(here.request().getAttribute("token"));
  }

  private StoredCredential stored() {
    return requireNonNull(certificate).stored();
  }
}
