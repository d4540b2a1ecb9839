package org.attestry.server.facts;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.storage.Page;
import org.attestry.requests.fact.Erasure;
import org.attestry.requests.fact.FactKeeper;
import org.attestry.requests.person.People;
import org.attestry.requests.person.Person;
import org.attestry.requests.resolve.Fact;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.types.library.Library;

/** The people whom the project has issued facts to, and their erasure. */
@Named
@RequestScoped
public class HoldersPage {
  private final Supplier<Page<Person>> listed = Once.of(this::list);
  private final Supplier<List<Fact>> facts = Once.of(this::read);

  private final People people;
  private final FactKeeper keeper;
  private final Erasure erasure;
  private final Event<Audited> events;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  HoldersPage(
      People people,
      FactKeeper keeper,
      Erasure erasure,
      Event<Audited> events,
      Visitor visitor,
      Form form,
      Here here) {
    this.people = people;
    this.keeper = keeper;
    this.erasure = erasure;
    this.events = events;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  /** A user was shown a page of people's emails and phones. */
  record PeopleListed(Actor actor, String target) implements Audited {}

  public Page<Person> getListed() {
    return listed.get();
  }

  /** The one who was searched for; empty unless that is an email or a phone. */
  public Optional<Contact> sought() {
    return here.fields("q").get("q").parse(Contact::emailOrPhone);
  }

  public boolean isSingle() {
    return sought().isPresent() && getListed().items().size() <= 1;
  }

  public List<Fact> getFacts() {
    return facts.get();
  }

  public String titleOf(Fact fact) {
    return Library.find(fact.type()).orElseThrow().title();
  }

  public void erase() {
    form.attempt(
        () ->
            form.done(
                "The holder is erased, and %d credentials are revoked."
                    .formatted(erasure.erase(visitor.editor(), sought().orElseThrow())),
                "",
                "holders"));
  }

  private Page<Person> list() {
    events.fire(new PeopleListed(visitor.reader(), "list of holders"));
    return here.parameter("q").isEmpty()
        ? people.list(visitor.project(), here.page())
        : new Page<>(
            sought()
                .map(contact -> people.with(contact, List.of(visitor.project())))
                .orElse(List.of()),
            Optional.empty());
  }

  private List<Fact> read() {
    return isSingle() && !getListed().items().isEmpty()
        ? keeper.read(visitor.reader(), sought().orElseThrow()).facts().stream()
            .flatMap(Fact::leaves)
            .toList()
        : List.of();
  }
}
