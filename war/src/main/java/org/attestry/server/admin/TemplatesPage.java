package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Signer;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.TemplateRequests;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.TypeSearch;
import org.attestry.types.catalogue.Types;
import org.attestry.types.definition.FieldList;

/** The project's templates, and the form for a new one. */
@Named
@RequestScoped
public class TemplatesPage {
  private static final int MAX_CHOICES = 1000;
  private final Supplier<Page<Template>> listed = Once.of(this::list);

  private final Templates templates;
  private final TemplateRequests requests;
  private final TemplateEditor changes;
  private final Types types;
  private final Settings settings;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  TemplatesPage(
      Templates templates,
      TemplateRequests requests,
      TemplateEditor changes,
      Types types,
      Settings settings,
      Visitor visitor,
      Form form,
      Here here) {
    this.templates = templates;
    this.requests = requests;
    this.changes = changes;
    this.types = types;
    this.settings = settings;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public Page<Template> getListed() {
    return listed.get();
  }

  public String typeOf(Template template) {
    return types.get(template.spec().type()).definition().title();
  }

  public String signerOf(Template template) {
    if (template.spec().signer() instanceof Signer.Delegated delegated) {
      return "Your own key, at " + delegated.endpoint();
    }
    return template.spec().signer() == Signer.Custodial.WEB
        ? "This server, as did:web"
        : "This server";
  }

  public String storageOf(Template template) {
    return switch (template.keeping().storage()) {
      case PRIVATE -> "Private";
      case SHARED -> "Shared";
      case DELEGATED -> "Delegated";
    };
  }

  public void prefill() {
    form.getValues()
        .putAll(
            Map.of("credentials.type", here.text("type"), "chain", "polygon", "selfService", true));
  }

  public List<SelectItem> getTypes() {
    return types
        .search(visitor.project(), new TypeSearch("", true, true), PageRequest.first(MAX_CHOICES))
        .items()
        .stream()
        .map(
            type ->
                new SelectItem(
                    type.id().toString(),
                    type.definition().title()
                        + (type.id().project().equals(Optional.of(visitor.project()))
                            ? ""
                            : type.definition() instanceof FieldList
                                ? " (built in, field list)"
                                : " (built in)")))
        .toList();
  }

  public List<SelectItem> getChains() {
    return Stream.concat(Chain.knownNames().stream(), settings.chains().keySet().stream())
        .distinct()
        .sorted()
        .map(
            name ->
                new SelectItem(
                    name,
                    name
                        + (requests.wouldAnchor(visitor.project(), new Chain(name))
                            ? " (mints a token)"
                            : " (off chain)")))
        .toList();
  }

  public void create() {
    form.attempt(
        () -> {
          Template template =
              changes.create(visitor.editor(), requests.readNew(visitor.project(), form.fields()));
          form.done("The template is ready to issue from.", "", "template?id=" + template.id());
        });
  }

  private Page<Template> list() {
    return templates.list(visitor.project(), here.page());
  }
}
