package org.attestry.server.desk;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holder;
import org.attestry.identity.holder.Recipient;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.Corrections;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.server.admin.TemplatePage;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** A form that is filled with what a credential says, and issues its correction. */
@Named
@RequestScoped
public class CorrectionPage {
  private static final String RECIPIENT = "recipient";
  private static final String VALID_FROM = "credential.validFrom";
  private static final String EXPIRES_AT = "credential.expiresAt";

  private final Supplier<StoredCredential> stored = Once.of(this::load);
  private final Supplier<ClaimInputs> inputs = Once.of(this::inputs);
  private final Credentials credentials;
  private final Corrections corrections;
  private final Templates templates;
  private final Types types;
  private final TemplatePage issueForm;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  CorrectionPage(
      Credentials credentials,
      Corrections corrections,
      Templates templates,
      Types types,
      TemplatePage issueForm,
      Visitor visitor,
      Form form,
      Here here) {
    this.credentials = credentials;
    this.corrections = corrections;
    this.templates = templates;
    this.types = types;
    this.issueForm = issueForm;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public StoredCredential getStored() {
    return stored.get();
  }

  /** Why it cannot be corrected; empty text if it can. */
  public String getObstacle() {
    return corrections.obstacle(getStored()).orElse("");
  }

  public List<FormField> getFields() {
    return inputs.get().fields();
  }

  /** As on the issue form, unless that input would lose some of the present value. */
  public String inputOf(FormField field) {
    String text = inputs.get().textOf(field);
    String usual = issueForm.inputOf(field);
    boolean unlisted =
        usual.equals("select") && !text.isEmpty() && !issueForm.optionsOf(field).contains(text);
    if (text.contains("\n") || text.contains("\r")) {
      return "textarea";
    }
    return unlisted || usual.equals("datetime-local") ? "text" : usual;
  }

  public void fill() {
    credentials.disclose(visitor.reader(), getStored());
    form.getValues().putAll(shown());
    getFields()
        .forEach(
            field ->
                form.getValues()
                    .put(ClaimInputs.PREFIX + field.name(), inputs.get().textOf(field)));
    form.getValues().put("sendNotification", issueForm.isMailing());
  }

  public void correct() {
    form.attempt(
        () -> {
          Actor editor = visitor.editor();
          Corrections.Draft draft = read();
          if (corrections.changesNothing(draft)) {
            throw Failure.invalid("Nothing was changed, so there is nothing to correct.");
          }
          Corrections.Prepared correction = corrections.prepare(draft);
          corrections.store(editor, correction);
          form.done(
              noticeOf(correction.credential()),
              "",
              "credential?id=" + correction.credential().id().value());
        });
  }

  static String noticeOf(NewCredential correction) {
    return correction.signed().isPresent()
        ? "The corrected credential is issued, and the old one is revoked."
        : "The correction is on its way. The old credential counts until it is issued.";
  }

  private Corrections.Draft read() {
    Field faults = Field.root(JsonValue.EMPTY_JSON_OBJECT);
    JsonObject subject = inputs.get().read(form::text, faults);
    JsonObjectBuilder credential = Documents.object();
    if (getStored().hasBody() || !subject.isEmpty()) {
      credential.add("subject", subject);
    }
    changed(VALID_FROM).ifPresent(day -> credential.add("validFrom", day));
    changed(EXPIRES_AT).ifPresent(day -> credential.add("expiresAt", day.isEmpty() ? "none" : day));
    JsonObjectBuilder request =
        Documents.object()
            .add("credential", credential)
            .add("reason", form.text("reason"))
            .add("sendNotification", form.isOn("sendNotification"));
    changed(RECIPIENT).ifPresent(typed -> request.add(RECIPIENT, Recipient.spellOut(typed)));
    Optional<Corrections.Draft> draft =
        faults.attempt(() -> corrections.read(getStored(), request.build()));
    faults.finish();
    return draft.orElseThrow();
  }

  private Optional<String> changed(String input) {
    return Optional.of(form.text(input).strip()).filter(typed -> !typed.equals(shown().get(input)));
  }

  private Map<String, String> shown() {
    return Map.of(
        RECIPIENT,
            credentials.detailsOf(getStored()).map(details -> typed(details.holder())).orElse(""),
        VALID_FROM, dayOf(getStored().validFrom()),
        EXPIRES_AT, getStored().expiresAt().map(CorrectionPage::dayOf).orElse(""));
  }

  private static String typed(Holder holder) {
    return holder
        .contact()
        .map(
            contact ->
                contact.kind() == Contact.Kind.USER_ID ? contact.canonical() : contact.value())
        .orElse(holder.did().value());
  }

  private static String dayOf(Instant moment) {
    return LocalDate.ofInstant(moment, ZoneOffset.UTC).toString();
  }

  private StoredCredential load() {
    return credentials.get(visitor.project(), here.text("id"));
  }

  private ClaimInputs inputs() {
    return new ClaimInputs(
        FormFields.of(types.get(templates.get(getStored().template()).spec().type())),
        corrections.claimsOf(getStored()).orElse(JsonValue.EMPTY_JSON_OBJECT));
  }
}
