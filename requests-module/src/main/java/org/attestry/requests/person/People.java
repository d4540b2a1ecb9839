package org.attestry.requests.person;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/** Finds people, and decides whom newly issued facts belong to. */
@Singleton
public class People {

  private static final ByContact BY_CONTACT =
      new ByContact("p.id, p.sealed_contacts from person p", "order by p.id");

  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;
  private final SharedReads reads;

  @Inject
  People(EntityManager entities, Locks locks, Sealer sealer, Clock clock, SharedReads reads) {
    this.entities = entities;
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
    this.reads = reads;
  }

  /** Those with this email or phone in any of these projects. */
  public List<Person> with(Contact contact, Collection<ProjectId> projects) {
    return reading(contact, projects).get();
  }

  public Reading<List<Person>> reading(Contact contact, Collection<ProjectId> projects) {
    return rows(BY_CONTACT, contact, projects)
        .map(rows -> rows.stream().map(row -> new StoredPerson(row).open(sealer)).toList());
  }

  /** What a select gives for those with this email or phone in any of these projects. */
  public Reading<List<Row>> rows(
      ByContact select, Contact contact, Collection<ProjectId> projects) {
    List<UUID> ids = ProjectId.values(projects);
    return reads
        .of(select.of(contact.kind()), List.of(StoredPerson.hash(contact, sealer)), ids)
        .map(rows -> rows.stream().filter(row -> ids.contains(row.uuid("project_id"))).toList());
  }

  /** The one person with this email or phone, if there is any; a shared phone is refused. */
  public Optional<Person> only(ProjectId project, Contact contact) {
    List<Person> found = with(contact, List.of(project));
    if (found.size() > 1) {
      throw Failure.of(
          Failure.Kind.CONFLICT, "Several people share this phone; name the person by email");
    }
    return found.stream().findFirst();
  }

  public Optional<Person> find(UUID id) {
    return Optional.ofNullable(entities.find(StoredPerson.class, id)).map(row -> row.open(sealer));
  }

  public Page<Person> list(ProjectId project, PageRequest page) {
    return page.fetch(
            entities
                .createQuery(
                    "select p from StoredPerson p where p.projectId = :project and p.id < :before order by p.projectId, p.id desc",
                    StoredPerson.class)
                .setParameter("project", project.value()),
            StoredPerson::id)
        .map(row -> row.open(sealer));
  }

  /** The person that these identifiers mean, as they would be stored. */
  public Person identify(ProjectId project, Identifiers given) {
    Optional<Person> known =
        only(project, given.lasting())
            .or(
                () ->
                    given
                        .email()
                        .flatMap(email -> given.phone())
                        .map(phone -> with(phone, List.of(project)))
                        .filter(
                            holders ->
                                holders.size() == 1
                                    && holders.get(0).identifiers().email().isEmpty())
                        .map(holders -> holders.get(0)));
    return known
        .map(person -> person.knownAs(given))
        .orElseGet(() -> new Person(Ids.next(clock.instant()), project, given, List.of(), false));
  }

  /**
   * Stores the person, in the caller's transaction. Of two requests at once, the second finds the
   * first's.
   */
  public Person register(ProjectId project, Identifiers given) {
    hold(project, given);
    Person person = identify(project, given);
    List<Person> others =
        given.phone().stream()
            .flatMap(phone -> with(phone, List.of(project)).stream())
            .filter(other -> !other.id().equals(person.id()))
            .toList();
    others.forEach(other -> save(other.sharingPhone()));
    save(others.isEmpty() ? person : person.sharingPhone());
    return person;
  }

  /** Keeps every other change to these people waiting until the transaction ends. */
  public void hold(ProjectId project, Identifiers whom) {
    locks.hold(whom.all().stream().map(contact -> project + contact.canonical()).toList());
  }

  public void delete(Person person) {
    entities
        .createQuery("delete from StoredPerson p where p.id = :id")
        .setParameter("id", person.id())
        .executeUpdate();
  }

  private void save(Person person) {
    if (find(person.id()).filter(person::equals).isEmpty()) {
      entities.merge(new StoredPerson(person, sealer));
    }
  }
}
