package org.attestry.server.desk;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.credential.Suspensions;
import org.attestry.issuance.desk.Corrections;
import org.attestry.issuance.desk.History;
import org.attestry.issuance.desk.SuspensionWarnings;
import org.attestry.issuance.link.LinkChanges;
import org.attestry.issuance.mail.Notification;
import org.attestry.issuance.mail.Notifications;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.server.admin.CredentialPage;
import org.attestry.server.page.Form;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** What a registrar can do about the credential that is shown, and what has been done. */
@Named
@RequestScoped
public class CredentialDesk {
  private final Supplier<List<Happening>> happenings = Once.of(this::readHistory);
  private final Supplier<List<Notification>> mails = Once.of(this::readMails);
  private final CredentialPage page;
  private final Credentials credentials;
  private final Corrections corrections;
  private final Suspensions suspensions;
  private final SuspensionWarnings warnings;
  private final LinkChanges links;
  private final Notifications notifications;
  private final History history;
  private final Visitor visitor;
  private final Form form;

  @Inject
  CredentialDesk(
      CredentialPage page,
      Credentials credentials,
      Corrections corrections,
      Suspensions suspensions,
      SuspensionWarnings warnings,
      LinkChanges links,
      Notifications notifications,
      History history,
      Visitor visitor,
      Form form) {
    this.page = page;
    this.credentials = credentials;
    this.corrections = corrections;
    this.suspensions = suspensions;
    this.warnings = warnings;
    this.links = links;
    this.notifications = notifications;
    this.history = history;
    this.visitor = visitor;
    this.form = form;
  }

  /**
   * A line of the history.
   *
   * @param earlier the id of an earlier version, if the line is about that one
   */
  public record Happening(String what, Instant at, String by, String reason, String earlier) {}

  public boolean isCorrectable() {
    return visitor.mayChange() && corrections.obstacle(page.getStored()).isEmpty();
  }

  /** Whether it is published, and not revoked. */
  public boolean isLive() {
    return page.getStored().stage() == Stage.PUBLISHED && page.getStored().revokedAt().isEmpty();
  }

  /** A correction of it that is on its way, or has failed. */
  public List<StoredCredential> getAwaited() {
    return page
        .getStored()
        .awaits()
        .flatMap(credentials::find)
        .filter(next -> next.revokedAt().isEmpty())
        .stream()
        .toList();
  }

  public StoredCredential getLatest() {
    return credentials.latest(page.getStored());
  }

  public List<String> getWarnings() {
    return warnings.of(page.getStored());
  }

  /** Newest first, and on through the credentials that this one has replaced. */
  public List<Happening> getHistory() {
    return happenings.get();
  }

  public List<Notification> getMails() {
    return mails.get();
  }

  /** Whether the mail server is about to answer for the first time. */
  public boolean isMailUnderWay() {
    return getMails().stream()
        .anyMatch(mail -> mail.status() == MailOutcome.Status.PENDING && mail.triedAt().isEmpty());
  }

  public String getMailObstacle() {
    return notifications.obstacle(page.getStored()).orElse("");
  }

  public void mail() {
    form.change("The mail is on its way.", editor -> notifications.send(editor, page.getStored()));
  }

  public void replaceLink() {
    form.change(
        "The link is replaced, and the old one shows nothing now. The holder needs the new one.",
        editor -> links.replace(editor, page.getStored().id()));
  }

  public void suspend() {
    form.change(
        "The credential is suspended.",
        editor -> suspensions.suspend(editor, page.getStored().id().toString(), reason()));
  }

  public void reinstate() {
    form.change(
        "The credential is reinstated.",
        editor -> suspensions.reinstate(editor, page.getStored().id().toString(), reason()));
  }

  private Optional<String> reason() {
    Field typed = form.fields();
    Optional<String> reason = History.reasonIn(typed);
    typed.finish();
    return reason;
  }

  private List<Notification> readMails() {
    return notifications.of(visitor.reader(), page.getStored());
  }

  private List<Happening> readHistory() {
    List<Happening> all = new ArrayList<>();
    Optional<StoredCredential> version = Optional.of(page.getStored());
    while (version.isPresent()) {
      StoredCredential stored = version.get();
      boolean own = stored.id().equals(page.getStored().id());
      all.addAll(
          0,
          history.disclose(visitor.reader(), stored).stream()
              // That a correction issues one credential and revokes another is told once.
              .filter(entry -> entry.change() != Change.ISSUED || stored.replaces().isEmpty())
              .filter(entry -> entry.change() != Change.REVOKED || own)
              .map(
                  entry ->
                      happening(
                          entry,
                          !own && entry.change() == Change.CORRECTED
                              ? stored.id().value().toString()
                              : ""))
              .toList());
      version = stored.replaces().flatMap(credentials::find);
    }
    Collections.reverse(all);
    return all;
  }

  private static Happening happening(History.Entry entry, String earlier) {
    String what =
        switch (entry.change()) {
          case ISSUED -> "Issued";
          case SUSPENDED -> "Suspended";
          case REINSTATED -> "Reinstated";
          case CORRECTED -> "Corrected";
          case REVOKED -> "Revoked";
          case LINK_REPLACED -> "Link replaced";
          case LINK_CLOSED -> "Link closed";
          case NAME_REQUESTED -> "Another name asked for";
          case NAME_DECLINED -> "Name kept as it is";
        };
    String by =
        entry
            .by()
            .map(name -> name.replaceFirst("^user:", "").replaceFirst("^key:.*", "an API key"))
            .orElse("");
    return new Happening(what, entry.at(), by, entry.reason().orElse(""), earlier);
  }
}
