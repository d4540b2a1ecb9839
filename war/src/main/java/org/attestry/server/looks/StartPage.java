package org.attestry.server.looks;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.certificates.issued.Previews;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.display.Display;
import org.attestry.templates.display.DisplayRules;
import org.attestry.templates.template.Template;
import org.jspecify.annotations.Nullable;

/**
 * The first two steps of a first visit, which make a type and a template without speaking of
 * either.
 */
@Named
@RequestScoped
public class StartPage {
  private static final String ISSUER = "name";

  private final Supplier<Previews.Preview> preview = Once.of(this::draw);

  private final FirstTemplates firstTemplates;
  private final Projects projects;
  private final Previews previews;
  private final Mailer mailer;
  private final StartSheet sheet;
  private final Visitor visitor;
  private final Form form;
  private final LooksForm inputs;
  private final Here here;

  @Inject
  StartPage(
      FirstTemplates firstTemplates,
      Projects projects,
      Previews previews,
      Mailer mailer,
      StartSheet sheet,
      Visitor visitor,
      Form form,
      Here here) {
    this.firstTemplates = firstTemplates;
    this.projects = projects;
    this.previews = previews;
    this.mailer = mailer;
    this.sheet = sheet;
    this.visitor = visitor;
    this.form = form;
    this.inputs = new LooksForm(form);
    this.here = here;
  }

  public List<Starter> getStarters() {
    return Starter.READY_MADE;
  }

  /** Null until a ready-made type or a spreadsheet is chosen. */
  public @Nullable Starter getStarter() {
    if (!sheet.getColumns().isEmpty()) {
      return SheetType.of(sheet.getColumns()).starter();
    }
    return getStarters().stream()
        .filter(one -> one.id().equals(here.text("with")))
        .findFirst()
        .orElse(null);
  }

  public Previews.Preview getPreview() {
    return preview.get();
  }

  /** A ready-made type's certificate, as it looks until something is changed. */
  public String pictureOf(Starter starter) {
    JsonObject metadata = Documents.object().add("name", starter.example()).build();
    return previews
        .of(
            visitor.project(),
            issuer(),
            metadata,
            starter.options().display(),
            starter.sample(),
            Language.ENGLISH)
        .svg();
  }

  public void prefill() {
    Starter starter = getStarter();
    if (starter != null) {
      inputs.prefill(JsonValue.EMPTY_JSON_OBJECT, starter.options());
      form.getValues().put(ISSUER, projects.get(visitor.project()).name());
      form.getValues().put("selfService", true);
    }
  }

  public void upload() throws IOException {
    sheet.read();
    prefill();
  }

  public void create() {
    form.attempt(
        () -> {
          boolean fromSheet = !sheet.getColumns().isEmpty();
          if (fromSheet) {
            SheetType.check(sheet.getColumns());
          }
          Template template =
              firstTemplates.create(
                  visitor.editor(),
                  form.text(ISSUER),
                  requireNonNull(getStarter()),
                  inputs.patch());
          if (fromSheet) {
            sheet.handOver(template, mailer.isConfigured());
          }
          here.goTo((fromSheet ? "bulk?first=true&id=" : "start-issue?id=") + template.id());
        });
  }

  private String issuer() {
    String typed = form.text(ISSUER).strip();
    return typed.isEmpty() ? projects.get(visitor.project()).name() : Documents.shorten(typed, 200);
  }

  private Previews.Preview draw() {
    Starter starter = requireNonNull(getStarter());
    Field patch = Field.root(inputs.patch());
    Display display =
        new DisplayRules(firstTemplates.typeOf(visitor.project(), starter))
            .change(Display.PLAIN, patch.get("display"));
    try {
      patch.finish();
    } catch (Failure fault) {
      display = starter.options().display();
    }
    JsonObject metadata =
        inputs.metadata(Documents.object().add("name", starter.example()).build());
    JsonObject sample =
        sheet.getColumns().isEmpty() ? starter.sample() : SheetType.of(sheet.getColumns()).sample();
    return previews.of(
        visitor.project(),
        issuer(),
        metadata,
        display,
        sample,
        display.mailLanguage(Optional.empty()));
  }
}
