package org.attestry.server.looks;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.certificates.issued.Previews;
import org.attestry.issuance.mail.TestMails;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.display.Display;
import org.attestry.templates.display.DisplayRules;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.jspecify.annotations.Nullable;

/** Edits a template's name, looks, mail and validity, beside a preview of what is typed. */
@Named
@RequestScoped
public class LooksPage {
  private static final String SHOWN = "shown.";
  private static final String LISTED = "display.fields";
  private static final int MAX_TICKS = 40;

  private final Supplier<Previews.Preview> preview = Once.of(this::draw);
  private Optional<MailOutcome> testMail = Optional.empty();

  private final Templates templates;
  private final TemplateEditor changes;
  private final Types types;
  private final Previews previews;
  private final TestMails testMails;
  private final Visitor visitor;
  private final Form form;
  private final LooksForm inputs;
  private final Here here;

  @Inject
  LooksPage(
      Templates templates,
      TemplateEditor changes,
      Types types,
      Previews previews,
      TestMails testMails,
      Visitor visitor,
      Form form,
      Here here) {
    this.templates = templates;
    this.changes = changes;
    this.types = types;
    this.previews = previews;
    this.testMails = testMails;
    this.visitor = visitor;
    this.form = form;
    this.inputs = new LooksForm(form);
    this.here = here;
  }

  public Template getTemplate() {
    return templates.get(visitor.project(), here.text("id"));
  }

  public void prefill() {
    Display saved = options().display();
    inputs.prefill(getTemplate().spec().metadata(), options());
    getTicks()
        .forEach(field -> form.getValues().put(SHOWN + field.name(), saved.shows(field.name())));
    form.getValues().put(LISTED, String.join("\n", saved.fields().orElse(List.of())));
  }

  /** The fields that get a checkbox each; none if the type has none, or too many. */
  public List<FormField> getTicks() {
    List<FormField> fields = FormFields.of(type());
    return fields.size() > MAX_TICKS ? List.of() : fields;
  }

  /** Such as "{{course}}, {{grade}}". */
  public String getPlaceholders() {
    return getTicks().isEmpty()
        ? "{{field}}"
        : getTicks().stream()
            .limit(8)
            .map(field -> "{{" + field.name() + "}}")
            .collect(Collectors.joining(", "));
  }

  public List<SelectItem> getLanguages() {
    return Language.CODES.stream()
        .map(code -> new SelectItem(code, new Language(code, "").ownName()))
        .toList();
  }

  public List<String> getWarnings() {
    JsonObject sample = JsonValue.EMPTY_JSON_OBJECT;
    for (FormField field : getTicks()) {
      sample = field.put(sample, Documents.string(field.title()));
    }
    return Stream.concat(
            changes.warnings(getTemplate(), options()).stream(),
            options().display().givesAway(sample).stream()
                .map(
                    "The field %s is hidden, but the holder's name, the heading or the text still shows it"
                        ::formatted))
        .toList();
  }

  public Previews.Preview getPreview() {
    return preview.get();
  }

  public @Nullable MailOutcome getTestMail() {
    return testMail.orElse(null);
  }

  public void save() {
    form.change(
        "The template is saved.",
        editor -> changes.change(editor, getTemplate().id(), Field.root(patch())));
  }

  public void sendTest() {
    JsonObject request =
        Documents.object()
            .add("to", form.text("to").strip())
            .add("display", patch().get("display"))
            .build();
    form.attempt(
        () ->
            testMail = Optional.of(testMails.send(visitor.editor(), typed(), Field.root(request))));
  }

  private Previews.Preview draw() {
    Field patch = Field.root(patch());
    Display display = new DisplayRules(type()).change(options().display(), patch.get("display"));
    try {
      patch.finish();
    } catch (Failure fault) {
      return new Previews.Preview(
          previews.of(typed(), options().display(), Language.ENGLISH).svg(),
          Optional.of(
              "These are the saved looks, since what is typed has a fault: "
                  + fault.problems().get(0).message()
                  + "."));
    }
    return previews.of(typed(), display, display.mailLanguage(Optional.empty()));
  }

  private Template typed() {
    return getTemplate().with(inputs.metadata(getTemplate().spec().metadata()));
  }

  private JsonObject patch() {
    return shownFields()
        .map(fields -> FormField.put(inputs.patch(), List.of("display", "fields"), fields))
        .orElseGet(inputs::patch);
  }

  /**
   * Empty where the checkboxes are as they were, since the saved list may say more than they can.
   */
  private Optional<JsonValue> shownFields() {
    List<String> all = getTicks().stream().map(FormField::name).toList();
    if (all.isEmpty()) {
      List<String> listed =
          form.text(LISTED).lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
      return Optional.of(listed.isEmpty() ? JsonValue.NULL : Documents.array(listed))
          .filter(any -> !listed.equals(options().display().fields().orElse(List.of())));
    }
    List<String> ticked = all.stream().filter(name -> form.isOn(SHOWN + name)).toList();
    return Optional.of(ticked.equals(all) ? JsonValue.NULL : Documents.array(ticked))
        .filter(any -> !ticked.equals(all.stream().filter(options().display()::shows).toList()));
  }

  private TemplateOptions options() {
    return templates.optionsOf(getTemplate().id());
  }

  private CredentialType type() {
    return types.get(getTemplate().spec().type());
  }
}
