package org.attestry.requests.fact;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Unrevoked;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Database;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Sql;
import org.attestry.requests.person.ByContact;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;

/** The store of facts. Reading costs two queries at most, however many there are. */
@Singleton
public class Facts {
  private static final Comparator<FactEntry> NEWEST_FIRST =
      Comparator.comparing((FactEntry entry) -> entry.fact().terms().issuedAt())
          .reversed()
          .thenComparing(FactEntry::position);

  private final Select byPerson;
  private final ByContact byContact;
  private final EntityManager entities;
  private final Credentials credentials;
  private final Sealer sealer;
  private final People people;
  private final SharedReads reads;

  @Inject
  Facts(
      EntityManager entities,
      Credentials credentials,
      Sealer sealer,
      People people,
      SharedReads reads,
      Database database) {
    String columns =
        "f.person_id, f.id, f.position, f.revision, f.sealed_tree, "
            + Unrevoked.column("f.id", database);
    this.byPerson = new Select("select " + columns + " from fact f where f.person_id = any(?)");
    this.byContact =
        new ByContact(columns + " from person p join fact f on f.person_id = p.id", "");
    this.entities = entities;
    this.credentials = credentials;
    this.sealer = sealer;
    this.people = people;
    this.reads = reads;
  }

  public List<FactEntry> of(Person person) {
    return reads
        .of(byPerson, List.of(person.id()))
        .map(rows -> entries(rows, credentials::revokedAmong))
        .get();
  }

  /**
   * The facts of all who have this email or phone in any of these projects, for answering a
   * request: a suspended one counts as revoked.
   */
  public Reading<List<FactEntry>> reading(Contact contact, Collection<ProjectId> projects) {
    return people
        .rows(byContact, contact, projects)
        .map(rows -> entries(rows, credentials::endedAmong));
  }

  /** The entry that holds an item of this project. */
  FactEntry holding(ProjectId project, String item) {
    String sql =
        "select f.* from fact f join fact_name n on n.fact_id = f.id where n.project_id = ? and n.item_id = ?";
    return Ids.parse(item)
        .flatMap(
            id ->
                Sql.rows(entities, StoredFact.class, sql, project.value(), id).stream().findFirst())
        .map(row -> row.open(sealer))
        .map(entry -> entry.revoking(credentials.revokedAmong(entry.credentials())))
        .orElseThrow(() -> Credentials.unknown(item));
  }

  void add(FactEntry entry) {
    entities.persist(new StoredFact(entry, sealer));
    name(entry);
  }

  /** Refuses if the entry was changed or erased since the revision before this one was read. */
  void replace(FactEntry entry) {
    if (credentials.snapshots(entry.former()).stream()
        .anyMatch(old -> old.suspendedAt().isPresent())) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This would sign a suspended credential anew; reinstate or revoke it first");
    }
    entities.flush();
    StoredFact row = entities.find(StoredFact.class, entry.row(), LockModeType.PESSIMISTIC_WRITE);
    if (row == null || row.revision() != entry.revision() - 1) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "Another request changed this credential meanwhile; read it and try again");
    }
    entities.merge(new StoredFact(entry, sealer));
    unname(entry);
    name(entry);
  }

  /** Deletes a person's entries, and gives them as they were last. */
  List<FactEntry> delete(Person person) {
    List<StoredFact> rows =
        entities
            .createQuery(
                "select f from StoredFact f where f.personId = :person order by f.id",
                StoredFact.class)
            .setParameter("person", person.id())
            .setLockMode(LockModeType.PESSIMISTIC_WRITE)
            .getResultList();
    List<FactEntry> entries = rows.stream().map(row -> row.open(sealer)).toList();
    rows.forEach(entities::remove);
    entries.forEach(this::unname);
    return entries;
  }

  private void name(FactEntry entry) {
    entry
        .fact()
        .family()
        .forEach(
            item -> {
              int added =
                  entities
                      .createNativeQuery(
                          "insert into fact_name (project_id, item_id, fact_id) values (?, ?, ?) on conflict do nothing")
                      .setParameter(1, item.terms().issuer().value())
                      .setParameter(2, item.id())
                      .setParameter(3, entry.row())
                      .executeUpdate();
              if (added == 0) {
                throw Failure.of(
                    Failure.Kind.CONFLICT,
                    "The id " + item.id() + " is already used in this project");
              }
            });
  }

  private void unname(FactEntry entry) {
    entities
        .createNativeQuery("delete from fact_name where fact_id = ?")
        .setParameter(1, entry.row())
        .executeUpdate();
  }

  private List<FactEntry> entries(
      List<Row> rows, Function<List<CredentialId>, Set<CredentialId>> ended) {
    List<FactEntry> entries = new ArrayList<>();
    List<CredentialId> doubtful = new ArrayList<>();
    for (Row row : rows) {
      FactEntry entry = new StoredFact(row).open(sealer);
      entries.add(entry);
      var unrevoked = Unrevoked.of(row, entry.row());
      entry.credentials().stream().filter(id -> !unrevoked.covers(id)).forEach(doubtful::add);
    }
    Set<CredentialId> revoked = ended.apply(doubtful);
    return entries.stream().map(entry -> entry.revoking(revoked)).sorted(NEWEST_FIRST).toList();
  }
}
