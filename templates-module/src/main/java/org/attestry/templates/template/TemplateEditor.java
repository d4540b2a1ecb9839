package org.attestry.templates.template;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.display.DisplayRules;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;

/** Makes, changes and copies templates, with their options. */
@Singleton
public class TemplateEditor {
  private final Templates templates;
  private final TemplateRequests requests;
  private final Revisions revisions;
  private final OptionRules rules;
  private final RenditionSwitch renditions;
  private final Types types;
  private final Transactions transactions;
  private final Locks locks;
  private final Event<Object> events;

  @Inject
  TemplateEditor(
      Templates templates,
      TemplateRequests requests,
      Revisions revisions,
      OptionRules rules,
      RenditionSwitch renditions,
      Types types,
      Transactions transactions,
      Locks locks,
      Event<Object> events) {
    this.templates = templates;
    this.requests = requests;
    this.revisions = revisions;
    this.rules = rules;
    this.renditions = renditions;
    this.types = types;
    this.transactions = transactions;
    this.locks = locks;
    this.events = events;
  }

  @Transactional
  public Template create(Actor maker, NewTemplate wanted) {
    Template template = templates.create(maker, wanted.spec(), wanted.options());
    wanted.renditions().ifPresent(on -> renditions.set(template, on));
    return template;
  }

  /**
   * Reads {@code {metadata?}}, and gives a request for a template like this one. The copy is not
   * archived, has a contract of its own if it is anchored, and is named "… (copy)" unless told.
   */
  public NewTemplate readCopy(Template original, Field request) {
    request.only("metadata");
    String name = Documents.shorten(original.name(), 90) + " (copy)";
    JsonObject metadata =
        metadata(Documents.object(original.spec().metadata()).add("name", name).build(), request);
    request.finish();
    TemplateSpec spec = original.spec();
    boolean anchored = spec.anchored() && requests.wouldAnchor(original.project(), spec.chain());
    return new NewTemplate(
        new TemplateSpec(
            metadata, spec.chain(), anchored, spec.type(), spec.signer(), spec.keeping()),
        new TemplateOptions(
            Documents.object(templates.optionsOf(original.id()).json()).remove("archived").build()),
        Optional.of(renditions.isOn(original)));
  }

  @Transactional
  public Template copy(Actor maker, Template original, NewTemplate wanted) {
    Template copy = create(maker, wanted);
    events.fire(new TemplateCopied(maker, original, copy));
    return copy;
  }

  /**
   * Applies a JSON Merge Patch, all of it or none. When this returns, every node goes by it.
   *
   * @return the template as it now is
   */
  public Template change(Actor editor, TemplateId id, Field patch) {
    transactions.requireNone();
    Template made = templates.get(id);
    CredentialType type = types.get(made.spec().type());
    Template changed = transactions.call(() -> apply(editor, made, type, patch));
    revisions.awaitEveryNode(patch.get("metadata").isPresent());
    return changed;
  }

  /** What the issuer should know about the template's options, although they are allowed. */
  public List<String> warnings(Template template, TemplateOptions options) {
    var display = new DisplayRules(types.get(template.spec().type()));
    List<String> warnings = new ArrayList<>();
    if (template.keeping().storage() == Storage.SHARED && display.hidesClaims(options.display())) {
      warnings.add(
          "display.fields hides claims on the certificate only: with the storage crossmint, any key"
              + " on this server that knows a credential's id can still read them all");
    }
    display.undeclared(options.display()).stream()
        .map(
            name ->
                "The display names %s, which the type does not declare; it is left empty where a credential lacks it"
                    .formatted(Documents.quote(name)))
        .forEach(warnings::add);
    return warnings;
  }

  private Template apply(Actor editor, Template made, CredentialType type, Field patch) {
    locks.hold(List.of(made.id().toString()));
    Revisions.State before = revisions.read(made.id());
    JsonObject old = revisions.latest(made, before).spec().metadata();
    patch.only(TemplateRequests.withOptions("metadata", "credentials"));
    patch.get("credentials").only(TemplateRequests.withOptions());
    JsonObject metadata = metadata(old, patch);
    TemplateOptions options = rules.change(before.options(), patch, type);
    Field switched =
        patch.get(RenditionSwitch.MEMBER).isPresent() ? patch : patch.get("credentials");
    Optional<Boolean> on = switched.get(RenditionSwitch.MEMBER).bool();
    patch.finish();

    on.ifPresent(wanted -> renditions.set(made, wanted));
    revisions.store(made.id(), before, options);
    Template changed = made.with(metadata);
    events.fire(new TemplateChanged(editor, changed, before.options(), options));
    // Last, since the commit has to come before the moment that this sets.
    if (!Documents.same(old, metadata)) {
      revisions.rename(made.id(), before, metadata);
    }
    return changed;
  }

  private static JsonObject metadata(JsonObject old, Field patch) {
    JsonObject merged =
        patch.get("metadata").object().map(given -> Documents.merged(old, given)).orElse(old);
    patch
        .get("metadata")
        .attempt(
            () -> {
              Field whole = Field.root(merged);
              TemplateRequests.metadata(whole);
              whole.finish();
              return merged;
            });
    return merged;
  }
}
