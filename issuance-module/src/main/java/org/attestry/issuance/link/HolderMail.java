package org.attestry.issuance.link;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Details;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.outbox.StoredJob;

/** Says why a holder does not get the mail that their issuer asked for. */
@Singleton
public class HolderMail {

  private final Mailer mailer;

  @Inject
  HolderMail(Mailer mailer) {
    this.mailer = mailer;
  }

  /** Why a mail that was asked for will not be sent. */
  public Optional<String> obstacle(Details details) {
    if (!details.notifies()) {
      return Optional.empty();
    }
    if (emailOf(details).isEmpty()) {
      return Optional.of("No mail is sent, because the recipient is not an email address");
    }
    return mailer.isConfigured()
        ? Optional.empty()
        : Optional.of("No mail is sent, because the server has no ATTESTRY_SMTP_URL");
  }

  /** The mail about a credential whose last try has failed, for now or for good. */
  public List<StoredJob> failed(ProjectId project, CredentialId credential) {
    return mailer.failed(project.value(), credential.toString());
  }

  /** Empty if the holder is known by anything else. */
  public static Optional<String> emailOf(Details details) {
    return details
        .holder()
        .contact()
        .filter(contact -> contact.kind() == Contact.Kind.EMAIL)
        .map(Contact::value);
  }
}
