package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.holder.Recipient;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.issue.IssueRequest;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.Numbers;
import org.attestry.issuance.table.Values;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.RenditionSwitch;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** One template, with an issue form that is made from its type. */
@Named
@RequestScoped
public class TemplatePage {
  private static final String SUBJECT = "credential.subject.";

  /** The browser's own inputs give numbers and times in one form, and the labels say UTC. */
  private static final Values VALUES =
      new Values(Optional.empty(), Optional.of(Numbers.Mark.POINT), Optional.of(ZoneOffset.UTC));

  private final Templates templates;
  private final Contracts contracts;
  private final Types types;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final Batches batches;
  private final RenditionSwitch renditions;
  private final TemplateEditor changes;
  private final Mailer mailer;
  private final Transactions transactions;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  TemplatePage(
      Templates templates,
      Contracts contracts,
      Types types,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      Batches batches,
      RenditionSwitch renditions,
      TemplateEditor changes,
      Mailer mailer,
      Transactions transactions,
      Visitor visitor,
      Form form,
      Here here) {
    this.templates = templates;
    this.contracts = contracts;
    this.types = types;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.batches = batches;
    this.renditions = renditions;
    this.changes = changes;
    this.mailer = mailer;
    this.transactions = transactions;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public Template getTemplate() {
    return templates.get(visitor.project(), here.text("id"));
  }

  public String getIssuerDid() {
    return templates.issuerOf(getTemplate()).value();
  }

  public String getContract() {
    return contracts.addressOf(getTemplate()).map(Address::toString).orElse("being deployed");
  }

  public List<FormField> getFields() {
    return FormFields.of(types.get(getTemplate().spec().type()));
  }

  public List<Batches.Tally> getBatches() {
    return batches.latest(getTemplate(), 5);
  }

  public boolean isRendered() {
    return renditions.isOn(getTemplate());
  }

  public void switchRenditions() {
    boolean on = Boolean.parseBoolean(here.text("on"));
    form.change(
        on
            ? "Its credentials can be had in other formats."
            : "Its credentials can no longer be downloaded in other formats.",
        editor ->
            changes.change(
                editor,
                getTemplate().id(),
                Field.root(Documents.object().add(RenditionSwitch.MEMBER, on).build())));
  }

  public boolean isMailing() {
    return mailer.isConfigured();
  }

  /** The HTML input for a field; "select" and "textarea" stand for those elements. */
  public String inputOf(FormField field) {
    if (field.list()) {
      return "textarea";
    }
    return switch (field.kind()) {
      case TEXT -> field.options().isEmpty() ? "text" : "select";
      case INTEGER, NUMBER -> "text";
      case BOOLEAN -> "select";
      case DATE -> "date";
      case DATE_TIME -> "datetime-local";
      case JSON -> "textarea";
    };
  }

  public String hintOf(FormField field) {
    String how =
        switch (field.kind()) {
          case JSON -> "As JSON.";
          case DATE_TIME -> "In UTC.";
          case INTEGER -> "A whole number.";
          case NUMBER -> "A number, with a decimal point.";
          default -> "";
        };
    return (field.description().replaceFirst("([^.])$", "$1.")
            + " "
            + how
            + (field.list() ? " One on each line." : ""))
        .strip();
  }

  public List<String> optionsOf(FormField field) {
    return field.kind() == FormField.Kind.BOOLEAN ? List.of("Yes", "No") : field.options();
  }

  public void issue() {
    form.attempt(
        () -> {
          NewCredential credential =
              issueTo(Recipient.spellOut(form.text("recipient")), form.isOn("sendNotification"));
          form.done(
              credential.signed().isPresent()
                  ? "The credential is issued."
                  : "The credential is on its way.",
              "",
              "credential?id=" + credential.id().value());
        });
  }

  /** The last step of a first visit, whose holder is known by email and is mailed. */
  public void issueFirst() {
    form.attempt(
        () ->
            here.goTo(
                "start-done?id="
                    + issueTo("email:" + form.text("recipient").strip(), isMailing())
                        .id()
                        .value()));
  }

  private NewCredential issueTo(String recipient, boolean mails) {
    Actor editor = visitor.editor();
    NewCredential credential = issuer.prepare(getTemplate(), read(recipient, mails));
    transactions.run(() -> register.add(editor, credential));
    return credential;
  }

  /** A form has no second step in which to ask what 85% or 7:30 stands for. */
  private Optional<JsonValue> valueOf(FormField field) {
    try {
      return VALUES.read(field, Cell.typed(form.text(SUBJECT + field.name())));
    } catch (Failure failure) {
      throw Question.isAsked(failure)
          ? Failure.invalid(failure.data().getString("what") + "; write the one that you mean")
          : failure;
    }
  }

  /** One refusal names what cannot be read and what the type refuses. */
  private IssueRequest read(String recipient, boolean mails) {
    Field typed = Field.root(JsonValue.EMPTY_JSON_OBJECT);
    JsonObject subject = JsonValue.EMPTY_JSON_OBJECT;
    for (FormField field : getFields()) {
      Optional<JsonValue> value =
          typed
              .attempt(
                  () ->
                      Failure.at(
                          "/credential/subject/"
                              + String.join(
                                  "/", field.path().stream().map(Json::encodePointer).toList()),
                          () -> valueOf(field)))
              .flatMap(read -> read);
      subject = value.isPresent() ? field.put(subject, value.get()) : subject;
    }
    String thing = form.text(SUBJECT + "id").strip();
    JsonObjectBuilder credential =
        Documents.object()
            .add(
                "subject",
                thing.isEmpty()
                    ? subject
                    : FormField.text("id").put(subject, Documents.string(thing)));
    for (String date : List.of("validFrom", "expiresAt")) {
      if (!form.text("credential." + date).isBlank()) {
        credential.add(date, form.text("credential." + date));
      }
    }
    JsonObjectBuilder json =
        Documents.object()
            .add("recipient", recipient)
            .add("credential", credential)
            .add("sendNotification", mails);
    if (!form.text("locale").isEmpty()) {
      json.add("locale", form.text("locale"));
    }
    Optional<IssueRequest> request =
        typed.attempt(() -> requests.read(getTemplate(), json.build()));
    typed.finish();
    return request.orElseThrow();
  }
}
