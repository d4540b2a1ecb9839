package org.attestry.server.looks;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonValue;
import org.attestry.certificates.issued.Previews;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.NewTemplate;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Templates;
import org.attestry.templates.template.Validity;

/**
 * A template as a whole, for its pages: its options and its picture, copying it, and archiving it.
 */
@Named
@RequestScoped
public class TemplateTasks {
  private final Templates templates;
  private final TemplateEditor changes;
  private final Previews previews;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  TemplateTasks(
      Templates templates,
      TemplateEditor changes,
      Previews previews,
      Visitor visitor,
      Form form,
      Here here) {
    this.templates = templates;
    this.changes = changes;
    this.previews = previews;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public TemplateOptions optionsOf(Template template) {
    return templates.optionsOf(template.id());
  }

  /** Such as "2 years". */
  public String validityOf(Template template) {
    return optionsOf(template).validFor().map(Validity::inWords).orElse("");
  }

  public String pictureOf(Template template) {
    return previews.of(template, optionsOf(template).display(), Language.ENGLISH).svg();
  }

  public void copy() {
    form.attempt(
        () -> {
          Template original = template();
          NewTemplate wanted = changes.readCopy(original, Field.root(JsonValue.EMPTY_JSON_OBJECT));
          Template copy = changes.copy(visitor.editor(), original, wanted);
          form.done("This is the copy. Give it a name of its own.", "", "looks?id=" + copy.id());
        });
  }

  public void archive(boolean archived) {
    Field patch = Field.root(Documents.object().add("archived", archived).build());
    form.change(
        archived ? "" : "The template issues again.",
        editor -> changes.change(editor, template().id(), patch));
  }

  private Template template() {
    return templates.get(visitor.project(), here.text("id"));
  }
}
