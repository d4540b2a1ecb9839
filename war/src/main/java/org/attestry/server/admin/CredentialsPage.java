package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.search.Search;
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
  private final Search search;
  private final Templates templates;
  private final Event<HoldersListed> disclosed;
  private final Visitor visitor;
  private final Here here;
  private final Clock clock;

  @Inject
  CredentialsPage(
      Credentials credentials,
      Search search,
      Templates templates,
      Event<HoldersListed> disclosed,
      Visitor visitor,
      Here here,
      Clock clock) {
    this.credentials = credentials;
    this.search = search;
    this.templates = templates;
    this.disclosed = disclosed;
    this.visitor = visitor;
    this.here = here;
    this.clock = clock;
  }

  /**
   * One line of the list.
   *
   * @param name empty text if the credential bears none
   * @param replaced whether a correction has taken its place
   */
  public record Listed(
      UUID id,
      String recipient,
      String template,
      Standing standing,
      Instant issuedAt,
      String name,
      boolean replaced) {
    public Listed(UUID id, String recipient, String template, Standing standing, Instant issuedAt) {
      this(id, recipient, template, standing, issuedAt, "", false);
    }
  }

  /** What is searched for. An address from before names could be found has it as the recipient. */
  public String getWanted() {
    return here.parameter("q").orElse(here.text("recipient"));
  }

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
    Field query = here.fields("template", "status");
    CredentialFilter filter = CredentialFilter.read(query);
    query.finish();
    if (!getWanted().isEmpty()) {
      problem =
          "No credential matches. Search by whole words of a name, a whole email, a phone with its country code, a wallet address, a DID or an id.";
    }
    disclosed.fire(new HoldersListed(visitor.reader(), "list of credentials"));
    return search
        .find(
            visitor.project(),
            Documents.shorten(getWanted(), Search.MAX_LENGTH),
            filter,
            here.page())
        .map(
            stored ->
                new Listed(
                    stored.id().value(),
                    recipientOf(credentials.detailsOf(stored)),
                    credentials.templateOf(stored).name(),
                    stored.standing(clock.instant()),
                    stored.issuedAt(),
                    credentials.holderNameOf(stored).orElse(""),
                    stored.replacedBy().isPresent()));
  }
}
