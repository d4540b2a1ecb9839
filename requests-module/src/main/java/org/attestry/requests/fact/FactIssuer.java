package org.attestry.requests.fact;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;
import org.attestry.requests.resolve.Fact;

/** Issues a list of atomic and composite credentials to one person, all or nothing. */
@Singleton
public class FactIssuer {

  private final People people;
  private final FactSigner signer;
  private final Facts facts;
  private final Register register;
  private final Clock clock;

  @Inject
  FactIssuer(People people, FactSigner signer, Facts facts, Register register, Clock clock) {
    this.people = people;
    this.signer = signer;
    this.facts = facts;
    this.register = register;
    this.clock = clock;
  }

  /** Signed facts that have yet to be stored. */
  public record Issue(Identifiers holder, List<Fact> facts, List<NewCredential> credentials) {}

  public Issue prepare(ProjectId project, Field body) {
    Identifiers holder = Identifiers.read(body);
    if (!body.get("email").unlessBlank().isPresent()
        && !body.get("phone").unlessBlank().isPresent()) {
      body.get("email").refuse("is required unless there is a phone");
    }
    List<Fact> items = ItemReader.readAll(body.get("credentials"), project, clock.instant());
    body.finish();
    Person person = people.identify(project, holder);
    List<FactSigner.SignedFact> signed =
        items.stream().map(fact -> signer.sign(person, fact)).toList();
    return new Issue(
        holder,
        signed.stream().map(FactSigner.SignedFact::fact).toList(),
        signed.stream().flatMap(one -> one.credentials().stream()).toList());
  }

  /** In the caller's transaction. */
  public void store(Actor issuer, Issue issue) {
    Person person = people.register(issuer.project(), issue.holder());
    for (int position = 0; position < issue.facts().size(); position++) {
      facts.add(
          new FactEntry(
              Ids.next(clock.instant()),
              person.id(),
              position,
              0,
              issue.facts().get(position),
              List.of()));
    }
    issue.credentials().forEach(credential -> register.add(issuer, credential));
  }
}
