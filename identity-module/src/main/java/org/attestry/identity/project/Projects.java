package org.attestry.identity.project;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** Makes, finds and changes projects. */
@Singleton
public class Projects {
  private final EntityManager entities;
  private final Event<Audited> events;
  private final Clock clock;
  private volatile @Nullable ProjectId first;

  @Inject
  Projects(EntityManager entities, Event<Audited> events, Clock clock) {
    this.entities = entities;
    this.events = events;
    this.clock = clock;
  }

  @Transactional
  public Project create(Actor maker, String name, boolean spendsGas) {
    return create(maker, new ProjectId(Ids.next(clock.instant())), name, spendsGas);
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
    return claimed == 0 ? Optional.empty() : Optional.of(create(Actor.server(id), id, name, true));
  }

  public ProjectId first() {
    ProjectId known = first;
    if (known == null) {
      known =
          new ProjectId(
              (UUID)
                  entities
                      .createNativeQuery("select first_project_id from installation")
                      .getSingleResult());
      first = known;
    }
    return known;
  }

  public Optional<Project> find(ProjectId id) {
    return Optional.ofNullable(entities.find(Project.class, id.value()));
  }

  /** The oldest first. */
  public List<Project> all() {
    return entities
        .createQuery("select p from Project p order by p.id", Project.class)
        .getResultList();
  }

  public Project get(ProjectId id) {
    return requireNonNull(entities.find(Project.class, id.value()));
  }

  @Transactional
  public void allowGas(Actor actor, boolean allowed) {
    lock(actor.project()).allowGas(allowed);
    events.fire(new ProjectChanged(actor, actor.project()));
  }

  /** Keeps other changes to the project and its keys waiting until the transaction ends. */
  public Project lock(ProjectId id) {
    return entities.find(Project.class, id.value(), LockModeType.PESSIMISTIC_WRITE);
  }

  private Project create(Actor maker, ProjectId id, String name, boolean spendsGas) {
    var project = new Project(id, name, spendsGas, clock.instant());
    entities.persist(project);
    entities.flush();
    events.fire(new ProjectCreated(maker.in(id), id));
    return project;
  }
}
