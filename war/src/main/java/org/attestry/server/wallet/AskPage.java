package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.server.facts.RequestDraft;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.present.Presentations;
import org.jspecify.annotations.Nullable;

/** Composes a request to a wallet: for some claims of a template, or for facts about a person. */
@Named
@RequestScoped
public class AskPage {
  private static final List<String> USUAL_FACTS =
      List.of(
          "FullNameCredential",
          "BirthDateCredential",
          "AddressCredential",
          "EmailCredential",
          "PhoneCredential",
          "GovernmentIdCredential");

  private final Presentations presentations;
  private final Templates templates;
  private final Types types;
  private final RequestDraft draft;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  AskPage(
      Presentations presentations,
      Templates templates,
      Types types,
      RequestDraft draft,
      Visitor visitor,
      Form form,
      Here here) {
    this.presentations = presentations;
    this.templates = templates;
    this.types = types;
    this.draft = draft;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public List<Template> getTemplates() {
    return templates.list(visitor.project(), PageRequest.first(1000)).items();
  }

  public @Nullable Template getTemplate() {
    return here.parameter("asked")
        .or(() -> here.parameter("template"))
        .map(id -> templates.get(visitor.project(), id))
        .or(() -> getTemplates().stream().findFirst())
        .orElse(null);
  }

  public List<FormField> getFields() {
    return Stream.ofNullable(getTemplate())
        .flatMap(template -> FormFields.of(types.get(template.spec().type())).stream())
        .filter(field -> !field.name().equals("id"))
        .toList();
  }

  public List<LibraryType> getFacts() {
    return USUAL_FACTS.stream().map(name -> Library.find(name).orElseThrow()).toList();
  }

  public void askForClaims() {
    List<FormField> fields = getFields();
    List<List<String>> claims =
        IntStream.range(0, fields.size())
            .filter(index -> form.isOn("claim" + index))
            .mapToObj(index -> fields.get(index).path())
            .toList();
    ask(
        Documents.object()
            .add("template", here.text("asked"))
            .add("claims", Documents.array(claims)));
  }

  public void askForFacts() {
    JsonArrayBuilder requests = Documents.array();
    List<String> ticked = USUAL_FACTS.stream().filter(form::isOn).toList();
    if (ticked.isEmpty()) {
      form.getMessages().add("Tick at least one fact.");
      return;
    }
    ticked.forEach(
        type -> requests.add(Documents.object().add("type", type).add("mandatory", "yes")));
    ask(Documents.object().add("credentialRequests", requests));
  }

  /** For what the request builder has. */
  public void askForDraft() {
    ask(Documents.object(draft.json()));
  }

  private void ask(JsonObjectBuilder request) {
    if (!form.text("purpose").isBlank()) {
      request.add("purpose", form.text("purpose"));
    }
    form.attempt(
        () ->
            here.goTo(
                "presentation?id=" + presentations.ask(visitor.editor(), request.build()).id()));
  }
}
