package org.attestry.requests.fact;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holder;
import org.attestry.identity.holder.Holders;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.issue.IssueRequest;
import org.attestry.issuance.issue.Issuer;
import org.attestry.requests.person.Person;
import org.attestry.requests.resolve.Fact;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;
import org.attestry.types.library.Library;

/** Gives each leaf that has none a signed credential of its own. It holds no transaction. */
@Singleton
class FactSigner {

  private final Templates templates;
  private final Types types;
  private final Issuer issuer;
  private final Holders holders;

  @Inject
  FactSigner(Templates templates, Types types, Issuer issuer, Holders holders) {
    this.templates = templates;
    this.types = types;
    this.issuer = issuer;
    this.holders = holders;
  }

  /** The fact with its credentials named, and those credentials, which have yet to be stored. */
  record SignedFact(Fact fact, List<NewCredential> credentials) {}

  SignedFact sign(Person person, Fact fact) {
    Contact contact = person.identifiers().lasting();
    var holder =
        new Holder(Did.pkh(holders.wallet(person.project(), contact)), Optional.of(contact));
    List<NewCredential> made = new ArrayList<>();
    return new SignedFact(sign(holder, fact, Optional.empty(), made), made);
  }

  private Fact sign(Holder holder, Fact fact, Optional<UUID> parent, List<NewCredential> made) {
    if (!fact.isLeaf() || fact.credential().isPresent()) {
      return fact.with(
          fact.children().stream()
              .map(child -> sign(holder, child, Optional.of(fact.id()), made))
              .toList());
    }
    Template template =
        templates.ofFacts(fact.terms().issuer(), Library.find(fact.type()).orElseThrow());
    JsonObject subject = types.get(template.spec().type()).subject(fact.data(), holder.did());
    NewCredential credential =
        issuer.prepare(
            template,
            new IssueRequest(
                new Details(holder, Optional.empty(), false),
                subject,
                fact.terms().expiresAt(),
                parent));
    made.add(credential);
    return fact.signedAs(Optional.of(credential.id()));
  }
}
