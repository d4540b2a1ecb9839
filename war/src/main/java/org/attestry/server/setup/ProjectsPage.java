package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.identity.project.Project;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** All projects. */
@Named
@RequestScoped
public class ProjectsPage {
  private final Supplier<List<Project>> all = Once.of(this::list);

  private final Projects projects;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  ProjectsPage(Projects projects, Visitor visitor, Form form, Here here) {
    this.projects = projects;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public List<Project> getAll() {
    return all.get();
  }

  public Project getCurrent() {
    return projects.get(visitor.project());
  }

  public void open() {
    visitor.switchTo(target().id());
    here.goTo("overview");
  }

  public void toggleGas() {
    form.change(
        "Saved. It holds for templates that are made from now on.",
        editor -> projects.allowGas(editor.in(target().id()), !target().spendsGas()));
  }

  public void create() {
    form.change(
        "The project is made.",
        editor -> {
          Field fields = form.fields();
          Optional<String> name = fields.get("name").required().line(200);
          fields.finish();
          projects.create(editor, name.orElseThrow(), form.isOn("spendsGas"));
        });
  }

  private Project target() {
    return Ids.parse(here.text("target"))
        .map(ProjectId::new)
        .flatMap(projects::find)
        .orElseThrow(() -> Failure.notFound("There is no such project"));
  }

  private List<Project> list() {
    return projects.all();
  }
}
