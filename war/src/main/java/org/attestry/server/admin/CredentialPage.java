package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.certificates.issued.Certificates;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Revocations;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.link.HolderMail;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Downloads;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** One credential. */
@Named
@RequestScoped
public class CredentialPage {
  private final Supplier<StoredCredential> stored = Once.of(this::load);
  private final Supplier<Optional<JsonObject>> body = Once.of(this::disclose);

  private final Supplier<String> drawing = Once.of(this::draw);
  private final Credentials credentials;
  private final Revocations revocations;
  private final Templates templates;
  private final HolderLinks links;
  private final HolderMail mail;
  private final Downloads downloads;
  private final Certificates certificates;
  private final Visitor visitor;
  private final Form form;
  private final Here here;
  private final Clock clock;

  @Inject
  CredentialPage(
      Credentials credentials,
      Revocations revocations,
      Templates templates,
      HolderLinks links,
      HolderMail mail,
      Downloads downloads,
      Certificates certificates,
      Visitor visitor,
      Form form,
      Here here,
      Clock clock) {
    this.credentials = credentials;
    this.revocations = revocations;
    this.templates = templates;
    this.links = links;
    this.mail = mail;
    this.downloads = downloads;
    this.certificates = certificates;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
    this.clock = clock;
  }

  public StoredCredential getStored() {
    return stored.get();
  }

  public Optional<JsonObject> body() {
    return body.get();
  }

  public Template getTemplate() {
    return credentials.templateOf(getStored());
  }

  /** Empty text if it bears none. */
  public String getHolderName() {
    return body().flatMap(audited -> credentials.holderNameOf(getStored())).orElse("");
  }

  /** Its certificate as an SVG; empty text for a fact, or if its claims are not kept here. */
  public String getDrawing() {
    return drawing.get();
  }

  public Standing getStanding() {
    return getStored().standing(clock.instant());
  }

  public String getRecipient() {
    return CredentialsPage.recipientOf(credentials.detailsOf(getStored()));
  }

  public String getLink() {
    return links.urlOf(getStored());
  }

  public List<StoredJob> getFailedMail() {
    return mail.failed(visitor.project(), getStored().id());
  }

  public void offerDownload() throws IOException {
    downloads.send(visitor.reader(), getStored());
  }

  public void revoke() {
    form.change(
        "The credential is revoked.", editor -> revocations.revoke(editor, here.text("id")));
  }

  private String draw() {
    return body().isPresent()
            && templates.find(visitor.project(), getStored().template().toString()).isPresent()
        ? certificates.of(getStored(), body(), Language.ENGLISH).svg()
        : "";
  }

  private StoredCredential load() {
    return CredentialId.parse(here.text("id"))
        .flatMap(id -> credentials.find(visitor.project(), id))
        .orElseThrow(() -> Credentials.unknown(here.text("id")));
  }

  private Optional<JsonObject> disclose() {
    return credentials.disclose(visitor.reader(), getStored());
  }
}
