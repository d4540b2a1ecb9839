package org.attestry.issuance.code;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;

/** Sends six digits to a contact, and takes them back once, on any node. */
@Singleton
public class ContactCodes {
  private static final String CODE = "code";
  private static final Duration LIFE = Duration.ofMinutes(5);
  private static final Duration WINDOW = Duration.ofMinutes(30);
  private static final int SENDS_IN_WINDOW = 5;
  private static final int TRIES = 3;
  private static final Texts MAIL = Texts.of(ContactCodes.class, "code-mail");

  private final Tickets tickets;
  private final Transactions transactions;
  private final Projects projects;
  private final Deliveries deliveries;
  private final Mailer mailer;
  private final Outbox outbox;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  ContactCodes(
      Tickets tickets,
      Transactions transactions,
      Projects projects,
      Deliveries deliveries,
      Mailer mailer,
      Outbox outbox,
      Sealer sealer,
      Clock clock) {
    this.tickets = tickets;
    this.transactions = transactions;
    this.projects = projects;
    this.deliveries = deliveries;
    this.mailer = mailer;
    this.outbox = outbox;
    this.sealer = sealer;
    this.clock = clock;
  }

  /**
   * Somebody's word that a contact is theirs.
   *
   * @param sender the project in whose name the code goes out
   * @param purpose the code is good for nothing else
   * @param known false if the contact is nobody's. Then nothing is sent and no code is right, but
   *     all else is the same, so that a stranger learns nothing.
   */
  public record Claim(
      ProjectId sender, Contact contact, String purpose, boolean known, Language language) {
    /** With the mail in English. */
    public Claim(ProjectId sender, Contact contact, String purpose, boolean known) {
      this(sender, contact, purpose, known, Language.ENGLISH);
    }
  }

  /**
   * Gives the attempt, a secret that has to come back with the code.
   *
   * @throws Failure of the kind {@code TOO_MANY_CALLS} after 5 codes in 30 minutes
   */
  @Transactional
  public String send(Claim claim) {
    count(about(claim.sender(), claim.contact()));
    return begin(claim);
  }

  /**
   * The same for a contact that a visitor has typed. These are counted by themselves, for each page
   * that takes them. Otherwise a stranger could use up the codes of a contact that they cannot see,
   * and then try which one is refused.
   */
  @Transactional
  public String sendToTyped(String page, Claim claim) {
    count(sealer.keyedHex("typed-contact", page + "/" + claim.contact().canonical()));
    return begin(claim);
  }

  private String begin(Claim claim) {
    String about = about(claim.sender(), claim.contact());
    String digits = Digits.fresh();
    JsonObjectBuilder state =
        Documents.object().add("contact", claim.contact().canonical()).add("tries", 0);
    if (claim.known()) {
      state.add("digits", digits);
      deliver(claim, about, digits);
    }
    return tickets
        .add(Ticket.of(CODE, about, state.build(), clock.instant().plus(LIFE)))
        .handle(claim.purpose());
  }

  /** The contact that is proved; empty if the code is wrong, old, used, or tried three times. */
  public Optional<Contact> enter(String purpose, String attempt, String code) {
    return tickets
        .open(CODE, purpose, attempt)
        .flatMap(
            found ->
                transactions.call(
                    () -> tickets.hold(CODE, found.id()).flatMap(held -> enter(held, code))));
  }

  void erase(@Observes HolderErased erased) {
    for (Contact contact : erased.contacts()) {
      String about = about(erased.actor().project(), contact);
      tickets.forget(about);
      outbox.forget(about);
    }
  }

  private Optional<Contact> enter(Ticket held, String code) {
    boolean right =
        Documents.findText(held.state(), "digits")
            .filter(digits -> Digits.match(digits, code))
            .isPresent();
    int tries = held.state().getInt("tries") + 1;
    if (right || tries >= TRIES) {
      tickets.remove(held.id());
    } else {
      tickets.replace(held.with(Documents.object().add("tries", tries)));
    }
    return right
        ? Optional.of(Contact.restore(held.state().getString("contact")))
        : Optional.empty();
  }

  private void count(String about) {
    if (!tickets.count("codes-sent", about, SENDS_IN_WINDOW, WINDOW)) {
      throw Failure.of(
          Failure.Kind.TOO_MANY_CALLS, "Too many codes were asked for; try again in 30 minutes");
    }
  }

  private void deliver(Claim claim, String about, String digits) {
    String sender = projects.get(claim.sender()).name();
    String to = claim.contact().value();
    if (claim.contact().kind() == Contact.Kind.EMAIL) {
      mailer.send(
          claim.sender().value(), about, Mail.withCode(to, MAIL, claim.language(), digits, sender));
    } else {
      deliveries.send(
          claim.sender(),
          Topic.CODE,
          about,
          () -> Documents.object().add("phone", to).add("code", digits).add("requester", sender));
    }
  }

  private String about(ProjectId project, Contact contact) {
    return sealer.keyedHex("contact-code", project + "/" + contact.canonical());
  }
}
