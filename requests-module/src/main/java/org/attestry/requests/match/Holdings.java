package org.attestry.requests.match;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sharing.Reading;
import org.attestry.requests.fact.FactEntry;
import org.attestry.requests.fact.Facts;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.Fact;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.envelope.Envelope;

/** Loads what projects have of whoever has a phone or an email, in a fixed number of queries. */
@Singleton
public class Holdings {
  private static final int MAX_FROM_TEMPLATES = 200;

  private final People people;
  private final Facts facts;
  private final Templates templates;
  private final Credentials credentials;
  private final Holders holders;
  private final Clock clock;

  @Inject
  Holdings(
      People people,
      Facts facts,
      Templates templates,
      Credentials credentials,
      Holders holders,
      Clock clock) {
    this.people = people;
    this.facts = facts;
    this.templates = templates;
    this.credentials = credentials;
    this.holders = holders;
    this.clock = clock;
  }

  private record Known(List<Person> persons, List<FactEntry> entries) {}

  /** Nobody is found through another's record: an asker could write any email beside a phone. */
  public Reading<List<Holding>> reading(
      Contact proved, ProjectId asker, Set<ProjectId> owners, List<CredentialRequest> requests) {
    return people
        .reading(proved, owners)
        .with(facts.reading(proved, owners), Known::new)
        .with(
            templates.readableIn(
                owners, type -> requests.stream().anyMatch(request -> request.isFor(type))),
            (known, asked) -> holdings(proved, owners, known, new FromTemplates(asker, asked)));
  }

  private List<Holding> holdings(
      Contact proved, Set<ProjectId> owners, Known known, FromTemplates issued) {
    Instant now = clock.instant();
    List<Holding> holdings = new ArrayList<>();
    for (ProjectId owner : owners) {
      List<Person> own =
          known.persons().stream().filter(person -> person.project().equals(owner)).toList();
      if (own.isEmpty()) {
        holdings.add(
            new Holding(
                owner,
                Identifiers.of(proved).email(),
                issued.into(new ArrayList<>(), owner, List.of(proved))));
      }
      for (Person person : own) {
        List<Fact> valid = new ArrayList<>();
        for (FactEntry entry : known.entries()) {
          if (entry.person().equals(person.id())) {
            entry.fact().validAt(now).ifPresent(valid::add);
          }
        }
        // What was issued to a shared phone may be another holder's.
        List<Contact> contacts =
            proved.kind() == Contact.Kind.PHONE && !person.phoneWasShared()
                ? person.identifiers().all()
                : person.identifiers().email().stream().toList();
        holdings.add(
            new Holding(owner, person.identifiers().email(), issued.into(valid, owner, contacts)));
      }
    }
    issued.load();
    return holdings.stream().filter(holding -> !holding.facts().isEmpty()).toList();
  }

  /** The credentials from templates, which are fetched for all holdings at once. */
  private final class FromTemplates {
    private final Map<TemplateId, Template> asked;
    private final Map<String, List<Fact>> byHolder = new HashMap<>();

    FromTemplates(ProjectId asker, List<Template> asked) {
      this.asked =
          asked.stream()
              .filter(
                  template -> template.project().equals(asker) || template.keeping().requestable())
              .collect(Collectors.toMap(Template::id, template -> template));
    }

    /** Has {@link #load} add what these contacts hold to the list. */
    List<Fact> into(List<Fact> list, ProjectId owner, List<Contact> contacts) {
      if (!asked.isEmpty()) {
        contacts.forEach(contact -> byHolder.put(holders.lookup(owner, contact), list));
      }
      return list;
    }

    void load() {
      if (!byHolder.isEmpty()) {
        for (StoredCredential stored :
            credentials.validOf(byHolder.keySet(), asked.keySet(), MAX_FROM_TEMPLATES)) {
          byHolder.entrySet().stream()
              .filter(holder -> stored.isHeldBy(holder.getKey()))
              .forEach(holder -> fact(stored).ifPresent(holder.getValue()::add));
        }
      }
    }

    /**
     * Another project may have issued to the same address, which does not make it this one's word.
     */
    private Optional<Fact> fact(StoredCredential stored) {
      return credentials
          .bodyOf(stored)
          // What is said of a thing is no fact about its owner.
          .filter(body -> CredentialType.thingIn(body.getJsonObject(Envelope.SUBJECT)).isEmpty())
          .filter(
              body ->
                  credentials
                      .detailsOf(stored)
                      .flatMap(details -> details.holder().contact())
                      .isPresent())
          .map(
              body ->
                  new Fact(
                      stored.id().value(),
                      requireNonNull(asked.get(stored.template())).spec().type().toString(),
                      Documents.object(body.getJsonObject(Envelope.SUBJECT)).remove("id").build(),
                      List.of(),
                      Optional.of(stored.id()),
                      new Fact.Terms(
                          stored.project(),
                          Fact.Terms.DEFAULT_METHOD,
                          stored.issuedAt(),
                          stored.expiresAt(),
                          false)));
    }
  }
}
