package org.attestry.requests.fact;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.credential.Revocations;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Transactions;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;
import org.attestry.requests.resolve.Fact;

/** Lets a project read and change the facts that it has issued. */
@Singleton
public class FactKeeper {

  private final People people;
  private final Facts facts;
  private final FactSigner signer;
  private final Register register;
  private final Revocations revocations;
  private final Transactions transactions;
  private final Event<FactsDisclosed> disclosed;
  private final Clock clock;

  @Inject
  FactKeeper(
      People people,
      Facts facts,
      FactSigner signer,
      Register register,
      Revocations revocations,
      Transactions transactions,
      Event<FactsDisclosed> disclosed,
      Clock clock) {
    this.people = people;
    this.facts = facts;
    this.signer = signer;
    this.register = register;
    this.revocations = revocations;
    this.transactions = transactions;
    this.disclosed = disclosed;
    this.clock = clock;
  }

  /** A person, with all their facts, newest first. */
  public record Dossier(Identifiers identifiers, List<Fact> facts) {}

  private record Revision(FactEntry before, FactSigner.SignedFact after) {}

  public Fact read(Actor reader, String id) {
    Fact item = itemOf(facts.holding(reader.project(), id).fact(), id);
    disclosed.fire(FactsDisclosed.of(reader, "item " + item.id(), item.leaves().map(Fact::type)));
    return item;
  }

  /** The email of the person whose fact this is, or else their phone, as they are known now. */
  public Optional<Contact> contactOf(ProjectId project, String id) {
    return people
        .find(facts.holding(project, id).person())
        .map(person -> person.identifiers().lasting());
  }

  public Dossier read(Actor reader, Contact contact) {
    Person person = person(reader, contact);
    List<Fact> all = facts.of(person).stream().map(FactEntry::fact).toList();
    disclosed.fire(
        FactsDisclosed.of(reader, "person " + person.id(), all.stream().map(Fact::type)));
    return new Dossier(person.identifiers(), all);
  }

  public Fact change(Actor actor, String id, Field body) {
    FactEntry entry = facts.holding(actor.project(), id);
    Fact item = itemOf(entry.fact(), id);
    Fact changed =
        Change.apply(item, body.only("data", "expirationDate", "status"), clock.instant());
    Fact whole = entry.fact().map(fact -> fact.id().equals(item.id()) ? changed : fact);
    body.get("data").attempt(() -> ItemReader.requireValidTogether(whole));
    body.finish();
    Person person = people.find(entry.person()).orElseThrow(() -> Credentials.unknown(id));
    store(actor, List.of(new Revision(entry, signer.sign(person, whole))));
    return read(actor, id);
  }

  /** Sets the status of all that a person has. */
  public Dossier change(Actor actor, Contact contact, Field body) {
    Person person = person(actor, contact);
    body.only("status").get("status").required();
    Map<FactEntry, Fact> changed = new LinkedHashMap<>();
    facts
        .of(person)
        .forEach(entry -> changed.put(entry, Change.apply(entry.fact(), body, clock.instant())));
    body.finish();
    store(
        actor,
        changed.entrySet().stream()
            .map(one -> new Revision(one.getKey(), signer.sign(person, one.getValue())))
            .toList());
    return read(actor, contact);
  }

  private void store(Actor actor, List<Revision> revisions) {
    transactions.run(
        () ->
            revisions.stream()
                .sorted(Comparator.comparing(revision -> revision.before().row()))
                .forEach(
                    revision -> {
                      Fact after = revision.after().fact();
                      facts.replace(revision.before().next(after));
                      revision
                          .after()
                          .credentials()
                          .forEach(credential -> register.add(actor, credential));
                      Stream.concat(
                              revision.before().replacedBy(after).stream(),
                              after
                                  .leaves()
                                  .filter(Fact::isRevoked)
                                  .flatMap(leaf -> leaf.credential().stream()))
                          .forEach(ended -> revocations.revoke(actor, ended.toString()));
                    }));
  }

  private Person person(Actor actor, Contact contact) {
    return people.only(actor.project(), contact).orElseThrow(FactKeeper::nobody);
  }

  private static Fact itemOf(Fact whole, String id) {
    return whole
        .family()
        .filter(fact -> fact.id().equals(UUID.fromString(id)))
        .findFirst()
        .orElseThrow(() -> Credentials.unknown(id));
  }

  private static Failure nobody() {
    return Failure.notFound("This project has issued nothing to that email or phone");
  }
}
