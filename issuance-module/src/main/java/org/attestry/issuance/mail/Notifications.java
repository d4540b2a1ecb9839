package org.attestry.issuance.mail;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialIssued;
import org.attestry.issuance.credential.CredentialRevoked;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Noted;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.link.HolderMail;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.Storage;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.envelope.Envelope;

/** Mails holders their link: when a credential is published, if its issuer asked, and again. */
@Singleton
public class Notifications {
  static final String NO_SERVER = "The server has no ATTESTRY_SMTP_URL, so it sends no mail";

  private final Credentials credentials;
  private final Templates templates;
  private final HolderLinks links;
  private final Letterheads letterheads;
  private final MailLog log;
  private final Mailer mailer;
  private final EntityManager entities;
  private final Event<Audited> events;

  @Inject
  Notifications(
      Credentials credentials,
      Templates templates,
      HolderLinks links,
      Letterheads letterheads,
      MailLog log,
      Mailer mailer,
      EntityManager entities,
      Event<Audited> events) {
    this.credentials = credentials;
    this.templates = templates;
    this.links = links;
    this.letterheads = letterheads;
    this.log = log;
    this.mailer = mailer;
    this.entities = entities;
    this.events = events;
  }

  /** A holder is mailed their link again. */
  record HolderMailed(Actor actor, CredentialId target) implements Audited {}

  /** Somebody has read what the mail server said about a holder's mail. */
  record NotificationsDisclosed(Actor actor, CredentialId target) implements Audited {}

  /** Why its holder cannot be mailed now. */
  public Optional<String> obstacle(StoredCredential stored) {
    if (stored.replacedBy().isPresent()) {
      return Optional.of(
          "This credential was corrected; mail its replacement, " + stored.replacedBy().get());
    }
    if (stored.revokedAt().isPresent() || stored.stage() != Stage.PUBLISHED) {
      return Optional.of("A credential that is revoked, pending or failed is not mailed");
    }
    if (stored.link().closedAt().isPresent()) {
      return Optional.of("The holder has closed this credential's link; make a new link first");
    }
    if (credentials.detailsOf(stored).flatMap(HolderMail::emailOf).isEmpty()) {
      return Optional.of("There is no email address for this credential's holder");
    }
    return Optional.of(NO_SERVER).filter(any -> !mailer.isConfigured());
  }

  /** Mails the holder again, or throws the {@link #obstacle} as a conflict. */
  @Transactional
  public Notification send(Actor actor, StoredCredential known) {
    // Held, so that an erasure comes wholly before this or takes the mail with it.
    Sql.rows(
        entities,
        Object.class,
        "select stage from credential where id = ? for update",
        known.id().value());
    StoredCredential stored = credentials.snapshot(known.id()).orElseThrow();
    obstacle(stored)
        .ifPresent(
            reason -> {
              throw Failure.of(Failure.Kind.CONFLICT, reason);
            });
    events.fire(new HolderMailed(actor, stored.id()));
    return mail(stored, Notification.Kind.AGAIN).orElseThrow();
  }

  /** Its mails, newest first. The reader is audited if the mail server has said anything. */
  public List<Notification> of(Actor reader, StoredCredential stored) {
    List<Notification> all = log.of(stored.id());
    if (all.stream().anyMatch(one -> one.reply().isPresent())) {
      events.fire(new NotificationsDisclosed(reader, stored.id()));
    }
    return all;
  }

  void announce(@Observes CredentialIssued issued) {
    if (issued.details().notifies()) {
      mail(credentials.find(issued.id()).orElseThrow(), Notification.Kind.ISSUED);
    }
  }

  /** A mail whose link leads on to a correction is still good. */
  void revoked(@Observes CredentialRevoked revoked) {
    StoredCredential stored = revoked.credential();
    if (stored.replacedBy().flatMap(credentials::find).filter(stored::hasHolderOf).isEmpty()) {
      withdraw(stored.id(), "the credential was revoked");
    }
  }

  void relinked(@Observes Noted event) {
    if (event.change() == Change.LINK_REPLACED) {
      withdraw(event.target(), "its link was replaced");
    }
  }

  private void withdraw(CredentialId id, String why) {
    if (mailer.withdraw(id.toString())) {
      log.withdrawn(id, why);
    }
  }

  /** In the caller's transaction. Empty without an address or a mail server. */
  Optional<Notification> mail(StoredCredential stored, Notification.Kind kind) {
    Optional<Details> details = credentials.detailsOf(stored);
    Optional<String> email =
        details.flatMap(HolderMail::emailOf).filter(any -> mailer.isConfigured());
    if (email.isEmpty()) {
      return Optional.empty();
    }
    Template template = templates.at(stored.template(), stored.firstIssuedAt());
    var matter =
        new Stationery.Matter(
            occasionOf(stored, kind),
            template.name(),
            claimsOf(stored, template),
            stored.expiresAt(),
            Optional.of(links.urlOf(stored)).filter(any -> stored.link().closedAt().isEmpty()),
            details.flatMap(Details::locale));
    Notification entry = log.open(stored.id(), kind);
    mailer.send(
        stored.project().value(),
        stored.id().toString(),
        letterheads.of(template).write(email.get(), matter),
        entry.id());
    return Optional.of(entry);
  }

  /** One who gets a correction in another's place has had no earlier credential. */
  private Stationery.Occasion occasionOf(StoredCredential stored, Notification.Kind kind) {
    if (kind == Notification.Kind.REMINDER) {
      return Stationery.Occasion.REMINDER;
    }
    return stored.replaces().flatMap(credentials::find).filter(stored::hasHolderOf).isPresent()
        ? Stationery.Occasion.CORRECTION
        : Stationery.Occasion.ISSUE;
  }

  /** Mail is not private, so it has none that the issuer encrypts or keeps from this server. */
  static boolean mailsClaims(Template template) {
    return !template.keeping().encrypted() && template.keeping().storage() != Storage.DELEGATED;
  }

  private JsonObject claimsOf(StoredCredential stored, Template template) {
    return credentials
        .bodyOf(stored)
        .filter(any -> mailsClaims(template))
        .flatMap(body -> Documents.findObject(body, Envelope.SUBJECT))
        .orElse(JsonValue.EMPTY_JSON_OBJECT);
  }
}
