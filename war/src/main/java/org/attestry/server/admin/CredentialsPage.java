package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Recipient;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Standing;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** The project's credentials, a page at a time. */
@Named
@RequestScoped
public class CredentialsPage {
  private final Supplier<Page<Listed>> listed = Once.of(this::list);
  private String problem = "";

  private final Credentials credentials;
  private final Templates templates;
  private final Event<HoldersListed> disclosed;
  private final Visitor visitor;
  private final Here here;
  private final Clock clock;

  @Inject
  CredentialsPage(
      Credentials credentials,
      Templates templates,
      Event<HoldersListed> disclosed,
      Visitor visitor,
      Here here,
      Clock clock) {
    this.credentials = credentials;
    this.templates = templates;
    this.disclosed = disclosed;
    this.visitor = visitor;
    this.here = here;
    this.clock = clock;
  }

  /** One line of the list. */
  public record Listed(
      UUID id, String recipient, String template, Standing standing, Instant issuedAt) {}

  public Page<Listed> getListed() {
    return listed.get();
  }

  public String getProblem() {
    return getListed().items().isEmpty() ? problem : "";
  }

  public List<Template> getTemplates() {
    return templates.list(visitor.project(), PageRequest.first(1000)).items();
  }

  public List<String> getStandings() {
    return Stream.of(Standing.values()).map(Words::of).toList();
  }

  static String recipientOf(Optional<Details> details) {
    return details
        .map(Details::holder)
        .map(holder -> holder.contact().map(Contact::value).orElse(holder.did().value()))
        .orElse("(erased)");
  }

  private Page<Listed> list() {
    JsonObjectBuilder given =
        Documents.object(here.fields("template", "status").object().orElseThrow());
    here.parameter("recipient")
        .ifPresent(typed -> given.add("recipient", Recipient.spellOut(typed)));
    Field query = Field.root(given.build());
    CredentialFilter filter = CredentialFilter.read(query);
    try {
      query.finish();
    } catch (Failure unreadable) {
      problem =
          "Search by a whole email, a phone with its country code, a wallet address or a DID.";
      return new Page<>(List.of(), Optional.empty());
    }
    disclosed.fire(new HoldersListed(visitor.reader(), "list of credentials"));
    return credentials
        .list(visitor.project(), filter, here.page())
        .map(
            stored ->
                new Listed(
                    stored.id().value(),
                    recipientOf(credentials.detailsOf(stored)),
                    templates.get(stored.template()).name(),
                    stored.standing(clock.instant()),
                    stored.issuedAt()));
  }
}
