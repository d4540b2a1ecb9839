package org.attestry.requests.person;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.SharedRead;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;

/** Finds people, and decides whom newly issued facts belong to. */
@Singleton
public class People {

  private final Map<Contact.Kind, SharedRead<String, StoredPerson>> byHash =
      new EnumMap<>(Contact.Kind.class);
  private final EntityManager entities;
  private final Locks locks;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  People(
      EntityManager entities, Transactions transactions, Locks locks, Sealer sealer, Clock clock) {
    this.entities = entities;
    for (Contact.Kind kind : List.of(Contact.Kind.EMAIL, Contact.Kind.PHONE)) {
      String sql = "select * from person where " + Words.of(kind) + "_hash = any(?) order by id";
      byHash.put(
          kind,
          new SharedRead<>(
              transactions,
              hashes -> Sql.rows(entities, StoredPerson.class, sql, Sql.texts(hashes)),
              row -> row.hashOf(kind)));
    }
    this.locks = locks;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** Those with this email or phone in any of these projects. */
  public List<Person> with(Contact contact, Collection<ProjectId> projects) {
    return requireNonNull(byHash.get(contact.kind()))
        .rowsOf(List.of(StoredPerson.hash(contact, sealer)))
        .stream()
        .filter(row -> projects.contains(row.project()))
        .map(row -> row.open(sealer))
        .toList();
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
