package org.attestry.identity.project;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/** Shows and changes all of a project's settings, whichever module keeps them. */
@Singleton
public class ProjectSettings {

  private final Projects projects;
  private final Instance<ProjectSection> sections;
  private final Event<ProjectChanged> changed;

  @Inject
  ProjectSettings(
      Projects projects, Instance<ProjectSection> sections, Event<ProjectChanged> changed) {
    this.projects = projects;
    this.sections = sections;
    this.changed = changed;
  }

  public JsonObject show(ProjectId project) {
    JsonObjectBuilder all = Documents.object();
    sections.forEach(section -> section.show(project).forEach(all::add));
    return all.build();
  }

  /** Changes the members that are given, all or none. */
  @Transactional
  public void change(Actor actor, Field changes) {
    Project project = projects.lock(actor.project());
    changes.only(
        Stream.concat(
                Stream.of("name"), sections.stream().flatMap(section -> section.names().stream()))
            .toArray(String[]::new));
    Optional<String> name = changes.get("name").line(200);
    List<Runnable> steps =
        sections.stream().map(section -> section.read(actor.project(), changes)).toList();
    changes.finish();
    name.ifPresent(project::rename);
    steps.forEach(Runnable::run);
    changed.fire(new ProjectChanged(actor, actor.project()));
  }
}
