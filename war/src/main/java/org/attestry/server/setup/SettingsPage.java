package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import java.util.List;
import java.util.Map;
import org.attestry.identity.project.Project;
import org.attestry.identity.project.ProjectSettings;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.policy.Policy;
import org.attestry.server.page.Form;
import org.attestry.server.page.Visitor;

/** The project's name, its 1-Click settings and its partners. */
@Named
@RequestScoped
public class SettingsPage {
  private static final List<String> CHOICES = List.of("flow", "riskSignals", "additionalInputs");
  private static final List<String> LISTS = List.of("redirectOrigins", "allowList", "blockList");

  private final Projects projects;
  private final ProjectSettings settings;
  private final Policies policies;
  private final Visitor visitor;
  private final Form form;

  @Inject
  SettingsPage(
      Projects projects, ProjectSettings settings, Policies policies, Visitor visitor, Form form) {
    this.projects = projects;
    this.settings = settings;
    this.policies = policies;
    this.visitor = visitor;
    this.form = form;
  }

  public List<Project> getOthers() {
    return projects.all().stream()
        .filter(project -> !project.id().equals(visitor.project()))
        .toList();
  }

  public void prefill() {
    Map<String, Object> values = form.getValues();
    JsonObject click = settings.show(visitor.project()).getJsonObject("oneClick");
    values.put("name", projects.get(visitor.project()).name());
    CHOICES.forEach(name -> values.put("oneClick." + name, click.getString(name)));
    values.put("oneClick.wallet", click.getBoolean("wallet"));
    LISTS.forEach(
        name ->
            values.put(
                "oneClick." + name,
                String.join("\n", click.getJsonArray(name).getValuesAs(JsonString::getString))));
    Policy policy = policies.of(visitor.project());
    policy
        .sharesWith()
        .forEach((project, consent) -> values.put("share." + project, consent.toString()));
    policy.trusts().forEach(project -> values.put("trust." + project, true));
  }

  public void save() {
    JsonObjectBuilder click = Documents.object().add("wallet", form.isOn("oneClick.wallet"));
    CHOICES.forEach(name -> click.add(name, form.text("oneClick." + name)));
    LISTS.forEach(
        name ->
            click.add(
                name,
                Documents.array(
                    form.text("oneClick." + name)
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .toList())));
    JsonArrayBuilder shares = Documents.array();
    JsonArrayBuilder trusts = Documents.array();
    for (Project other : getOthers()) {
      if (!form.text("share." + other.id()).isEmpty()) {
        shares.add(
            Documents.object()
                .add("project", other.id().toString())
                .add("consent", form.isOn("share." + other.id())));
      }
      if (form.isOn("trust." + other.id())) {
        trusts.add(other.id().toString());
      }
    }
    JsonObject changes =
        Documents.object()
            .add("name", form.text("name"))
            .add("oneClick", click)
            .add("sharesWith", shares)
            .add("trusts", trusts)
            .build();
    form.change("The settings are saved.", editor -> settings.change(editor, Field.root(changes)));
  }
}
