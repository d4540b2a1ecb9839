package org.attestry.issuance.mail;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.templates.display.Display;
import org.attestry.templates.display.DisplayRules;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** Sends a template's mail to whoever edits it, with the names of the fields for claims. */
@Singleton
public class TestMails {
  /** Whoever may edit a template must not get a relay for any words to any address. */
  private static final int IN_AN_HOUR = 20;

  private final Templates templates;
  private final Types types;
  private final Letterheads letterheads;
  private final Mailer mailer;
  private final Event<Audited> events;
  private final Tickets tickets;
  private final Transactions transactions;
  private final Clock clock;

  @Inject
  TestMails(
      Templates templates,
      Types types,
      Letterheads letterheads,
      Mailer mailer,
      Event<Audited> events,
      Tickets tickets,
      Transactions transactions,
      Clock clock) {
    this.templates = templates;
    this.types = types;
    this.letterheads = letterheads;
    this.mailer = mailer;
    this.events = events;
    this.tickets = tickets;
    this.transactions = transactions;
    this.clock = clock;
  }

  /** A template's mail was tried out. */
  record TestMailSent(Actor actor, TemplateId target) implements Audited {}

  /**
   * Reads {@code {to, locale?, display?}}, whose display is a change that is not saved. It waits
   * for the mail server.
   */
  public MailOutcome send(Actor actor, Template template, Field request) {
    request.only("to", "locale", "display");
    Optional<String> to = request.get("to").required().parse(Mail::requireAddress);
    Optional<String> locale = request.get("locale").line(35);
    CredentialType type = types.get(template.spec().type());
    TemplateOptions options = templates.optionsOf(template.id());
    Display display = new DisplayRules(type).change(options.display(), request.get("display"));
    request.finish();
    if (!mailer.isConfigured()) {
      throw Failure.of(Failure.Kind.CONFLICT, Notifications.NO_SERVER);
    }
    if (!transactions.call(
        () ->
            tickets.count(
                "test-mails", template.project().toString(), IN_AN_HOUR, Duration.ofHours(1)))) {
      throw Failure.of(
          Failure.Kind.TOO_MANY_CALLS,
          "A project may send " + IN_AN_HOUR + " test mails in an hour; try again later");
    }
    events.fire(new TestMailSent(actor, template.id()));
    Stationery stationery = letterheads.of(template, display);
    var matter =
        new Stationery.Matter(
            Stationery.Occasion.TEST,
            template.name(),
            Notifications.mailsClaims(template) ? sampleOf(type) : JsonValue.EMPTY_JSON_OBJECT,
            options.validFor().map(validity -> validity.endFrom(clock.instant())),
            Optional.of(stationery.baseUrl() + "/c/test"),
            locale);
    return mailer.sendNow(stationery.write(to.orElseThrow(), matter));
  }

  private static JsonObject sampleOf(CredentialType type) {
    JsonObject sample = Documents.object().add("id", "").build();
    for (FormField field : FormFields.of(type)) {
      sample = field.put(sample, Documents.string("[" + field.title() + "]"));
    }
    return sample;
  }
}
