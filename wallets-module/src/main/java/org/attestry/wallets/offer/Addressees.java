package org.attestry.wallets.offer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.webhook.Topic;
import org.attestry.issuance.webhook.Webhooks;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;
import org.attestry.wallets.copy.Original;

/** Decides whether a code to a contact would prove who holds a credential. */
@Singleton
public class Addressees {
  private final People people;
  private final Mailer mailer;
  private final Webhooks webhooks;
  private final Transactions transactions;

  @Inject
  Addressees(People people, Mailer mailer, Webhooks webhooks, Transactions transactions) {
    this.people = people;
    this.mailer = mailer;
    this.webhooks = webhooks;
    this.transactions = transactions;
  }

  /** A phone that several people have, or have had at once, proves none of them. */
  public boolean provesOne(ProjectId project, Contact contact) {
    return contact.kind() == Contact.Kind.EMAIL
        || people.with(contact, List.of(project)).stream().noneMatch(Person::phoneWasShared);
  }

  /** The contact that the holder can prove; a conflict that says why, if there is none. */
  public Contact require(Original original) {
    Contact contact =
        original
            .contact()
            .filter(known -> provesOne(original.project(), known))
            .orElseThrow(
                () ->
                    conflict(
                        "This credential's holder has no email or phone of their own to prove"));
    if (contact.kind() == Contact.Kind.EMAIL && !mailer.isConfigured()) {
      throw conflict("No code can be mailed, because the server has no ATTESTRY_SMTP_URL");
    }
    if (contact.kind() == Contact.Kind.PHONE
        && transactions.call(() -> webhooks.hearing(original.project(), Topic.CODE)).isEmpty()) {
      throw conflict("No code can be texted, because the project has no webhook for " + Topic.CODE);
    }
    return contact;
  }

  private static Failure conflict(String why) {
    return Failure.of(
        Failure.Kind.CONFLICT,
        why + ", so only its issuer can offer it, with a pre-authorized code");
  }
}
