package org.attestry.requests.fact;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Revocations;
import org.attestry.kernel.idempotency.Idempotency;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;

/**
 * Revokes all that a project has issued to a person, through either API, and erases their data.
 * What stays of a credential is its id, its dates and its digest, so that it verifies as revoked.
 */
@Singleton
public class Erasure {

  private final People people;
  private final Facts facts;
  private final Holders holders;
  private final Revocations revocations;
  private final Idempotency idempotency;
  private final Event<HolderErased> erased;

  @Inject
  Erasure(
      People people,
      Facts facts,
      Holders holders,
      Revocations revocations,
      Idempotency idempotency,
      Event<HolderErased> erased) {
    this.people = people;
    this.facts = facts;
    this.holders = holders;
    this.revocations = revocations;
    this.idempotency = idempotency;
    this.erased = erased;
  }

  /** Gives the number of credentials. */
  @Transactional
  public int erase(Actor actor, Contact contact) {
    ProjectId project = actor.project();
    Identifiers known =
        people.only(project, contact).map(Person::identifiers).orElse(Identifiers.of(contact));
    people.hold(project, known);
    Optional<Person> person = people.only(project, contact);
    List<FactEntry> entries = person.map(facts::delete).orElse(List.of());
    person.ifPresent(people::delete);
    List<Contact> all =
        Stream.concat(
                known.all().stream(), person.stream().flatMap(gone -> gone.formerPhones().stream()))
            .distinct()
            .toList();
    // What was issued to a phone that someone else shares may be theirs.
    List<Contact> own =
        all.stream().filter(one -> people.with(one, List.of(project)).isEmpty()).toList();
    // First, so that no batch issues to them after their credentials are listed.
    erased.fire(new HolderErased(actor, all));
    Set<CredentialId> ids = new LinkedHashSet<>(revocations.heldBy(project, lookups(project, own)));
    entries.forEach(entry -> Stream.of(entry.credentials(), entry.former()).forEach(ids::addAll));
    ids.forEach(id -> revocations.erase(actor, id));
    idempotency.erase(lookups(project, all));

    return ids.size();
  }

  private Set<String> lookups(ProjectId project, List<Contact> contacts) {
    return contacts.stream()
        .map(contact -> holders.lookup(project, contact))
        .collect(Collectors.toSet());
  }
}
