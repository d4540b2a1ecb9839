package org.attestry.identity.project;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.storage.Ids;

/** Makes, finds and changes projects. */
@Singleton
public class Projects {
  private final EntityManager entities;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Projects(EntityManager entities, Event<Audited> events, Clock clock) {
    this.entities = entities;
    this.events = events;
    this.clock = clock;
  }

  @Transactional
  public Project create(Actor maker, String name) {
    return create(maker, new ProjectId(Ids.next(clock.instant())), name);
  }

  /** Makes the installation's first project. Empty if it exists, or another node is making it. */
  @Transactional
  public Optional<Project> createFirst(String name) {
    var id = new ProjectId(Ids.next(clock.instant()));
    int claimed =
        entities
            .createNativeQuery(
                "insert into installation (id, first_project_id) values (1, ?)"
                    + " on conflict do nothing")
            .setParameter(1, id.value())
            .executeUpdate();
    return claimed == 0 ? Optional.empty() : Optional.of(create(Actor.server(id), id, name));
  }

  public ProjectId first() {
    return new ProjectId(
        (UUID)
            entities
                .createNativeQuery("select first_project_id from installation")
                .getSingleResult());
  }

  public Project get(ProjectId id) {
    return requireNonNull(entities.find(Project.class, id.value()));
  }

  @Transactional
  public void rename(Actor actor, String name) {
    get(actor.project()).rename(name);
    events.fire(new ProjectChanged(actor, actor.project()));
  }

  private Project create(Actor maker, ProjectId id, String name) {
    var project = new Project(id, name, clock.instant());
    entities.persist(project);
    entities.flush();
    events.fire(new ProjectCreated(maker.in(id), id));
    return project;
  }
}
