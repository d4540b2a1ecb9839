package org.attestry.issuance.link;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialIssued;
import org.attestry.issuance.credential.Details;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.outbox.StoredJob;

/** Mails a holder their link once the credential is published, if the issuer asked for that. */
@Singleton
public class HolderMail {

  private final Mailer mailer;
  private final HolderLinks links;
  private final Projects projects;

  @Inject
  HolderMail(Mailer mailer, HolderLinks links, Projects projects) {
    this.mailer = mailer;
    this.links = links;
    this.projects = projects;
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

  void send(@Observes CredentialIssued issued) {
    if (issued.details().notifies()) {
      ProjectId project = issued.template().project();
      emailOf(issued.details())
          .ifPresent(
              email ->
                  mailer.send(
                      project.value(),
                      issued.id().toString(),
                      Mail.of(
                          email,
                          HolderMail.class,
                          "holder-mail.txt",
                          projects.get(project).name(),
                          issued.template().name(),
                          links.urlOf(issued.id()))));
    }
  }

  private static Optional<String> emailOf(Details details) {
    return details
        .holder()
        .contact()
        .filter(contact -> contact.kind() == Contact.Kind.EMAIL)
        .map(Contact::value);
  }
}
