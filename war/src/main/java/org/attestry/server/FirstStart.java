package org.attestry.server;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.EnumSet;
import java.util.Optional;
import org.attestry.identity.access.ApiKeys;
import org.attestry.identity.access.KeySpec;
import org.attestry.identity.access.KeyText;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Project;
import org.attestry.identity.project.Projects;
import org.attestry.identity.user.Users;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateRequests;
import org.attestry.templates.template.TemplateSpec;
import org.attestry.templates.template.Templates;

/** Gives an empty installation a project, a key, a user and a template, all or nothing. */
@Singleton
class FirstStart {
  private final Settings settings;
  private final Projects projects;
  private final ApiKeys keys;
  private final Templates templates;
  private final TemplateRequests requests;
  private final Users users;

  @Inject
  FirstStart(
      Settings settings,
      Projects projects,
      ApiKeys keys,
      Templates templates,
      TemplateRequests requests,
      Users users) {
    this.settings = settings;
    this.projects = projects;
    this.keys = keys;
    this.templates = templates;
    this.requests = requests;
    this.users = users;
  }

  @Transactional
  Welcome run() {
    Optional<Welcome.Starter> starter = projects.createFirst("My project").map(this::furnish);
    settings.apiKey().ifPresent(key -> keys.configure(projects.first(), key));
    settings
        .adminPassword()
        .ifPresent(password -> users.configure(Actor.server(projects.first()), password));
    return new Welcome(settings, starter);
  }

  private Welcome.Starter furnish(Project project) {
    Actor server = Actor.server(project.id());
    Optional<Secret> generated =
        settings.apiKey().isPresent() ? Optional.empty() : Optional.of(KeyText.generate(false));
    generated.ifPresent(
        key ->
            keys.create(server, new KeySpec("First key", EnumSet.allOf(Scope.class), false), key));
    Field request = Field.root(Resources.json(FirstStart.class, "starter-template.json"));
    Template template = templates.create(server, offChain(requests.read(project.id(), request)));
    Optional<Secret> password =
        settings.adminPassword().isPresent() ? Optional.empty() : Optional.of(KeyText.password());
    password.ifPresent(text -> users.configure(server, text));
    return new Welcome.Starter(project, generated, password, template);
  }

  /** A first start spends no gas, and its curl line gives a credential at once. */
  private static TemplateSpec offChain(TemplateSpec spec) {
    return new TemplateSpec(
        spec.metadata(), spec.chain(), false, spec.type(), spec.signer(), spec.keeping());
  }
}
