package org.attestry.server.looks;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.certificates.issued.Certificates;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.mail.Notification;
import org.attestry.issuance.mail.Notifications;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.jspecify.annotations.Nullable;

/** The end of a first visit: the certificate's link, and what became of its mail. */
@Named
@RequestScoped
public class FirstCertificatePage {
  private final Supplier<Optional<Notification>> mail = Once.of(this::findMail);

  private final Credentials credentials;
  private final Certificates certificates;
  private final HolderLinks links;
  private final Notifications notifications;
  private final Visitor visitor;
  private final Here here;

  @Inject
  FirstCertificatePage(
      Credentials credentials,
      Certificates certificates,
      HolderLinks links,
      Notifications notifications,
      Visitor visitor,
      Here here) {
    this.credentials = credentials;
    this.certificates = certificates;
    this.links = links;
    this.notifications = notifications;
    this.visitor = visitor;
    this.here = here;
  }

  public StoredCredential getStored() {
    return CredentialId.parse(here.text("id"))
        .flatMap(id -> credentials.find(visitor.project(), id))
        .orElseThrow(() -> Credentials.unknown(here.text("id")));
  }

  public String getPicture() {
    return certificates
        .of(getStored(), credentials.disclose(visitor.reader(), getStored()), Language.ENGLISH)
        .svg();
  }

  /** Shown only beside the picture, whose reader is audited. */
  public String getLink() {
    return links.urlOf(getStored());
  }

  public @Nullable Notification getMail() {
    return mail.get().orElse(null);
  }

  public boolean isWaiting() {
    return mail.get().filter(one -> one.triedAt().isEmpty()).isPresent();
  }

  private Optional<Notification> findMail() {
    return notifications.of(visitor.reader(), getStored()).stream().findFirst();
  }
}
