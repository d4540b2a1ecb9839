package org.attestry.server.looks;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.ProjectSettings;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.template.NewTemplate;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.TemplateRequests;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeIntake;
import org.attestry.types.catalogue.Types;

/**
 * Makes what a first visit asks for: a type, a template that spends no gas, and the issuer's name.
 */
@Singleton
class FirstTemplates {
  /** Named in the credentials' identifiers, and never called. */
  private static final String CHAIN = "polygon";

  private final Types types;
  private final TypeIntake intake;
  private final TemplateRequests requests;
  private final TemplateEditor changes;
  private final Projects projects;
  private final ProjectSettings settings;
  private final Transactions transactions;

  @Inject
  FirstTemplates(
      Types types,
      TypeIntake intake,
      TemplateRequests requests,
      TemplateEditor changes,
      Projects projects,
      ProjectSettings settings,
      Transactions transactions) {
    this.types = types;
    this.intake = intake;
    this.requests = requests;
    this.changes = changes;
    this.projects = projects;
    this.settings = settings;
    this.transactions = transactions;
  }

  /** Not stored. */
  CredentialType typeOf(ProjectId project, Starter starter) {
    return intake.readUnnamed(project, starter.schema("Certificate"));
  }

  /** All or nothing. The inputs are a patch as {@link LooksForm} gives it. */
  Template create(Actor maker, String issuer, Starter starter, JsonObject inputs) {
    JsonObject request = Documents.merged(starter.options().json(), inputs);
    String name = Documents.findText(request, "metadata", "name").orElse("Certificate");
    JsonObject schema = starter.schema(starter.label().isEmpty() ? name : starter.label());
    CredentialType type = intake.readUnnamed(maker.project(), schema);
    NewTemplate wanted =
        requests.readPlain(type, Field.root(Documents.object(request).add("chain", CHAIN).build()));
    return transactions.call(
        () -> {
          if (!projects.get(maker.project()).name().equals(issuer)) {
            settings.change(maker, Field.root(Documents.object().add("name", issuer).build()));
          }
          types.add(maker, type, schema);
          return changes.create(maker, wanted);
        });
  }
}
