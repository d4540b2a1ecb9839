package org.attestry.wallets.copy;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.attestry.formats.codec.Members;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.requests.fact.FactKeeper;
import org.attestry.requests.resolve.Fact;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.library.Library;
import org.attestry.wallets.rendition.Renditions;

/** Opens what copies are made of. What is not valid now, or has no renditions, is a conflict. */
@Singleton
public class Originals {
  private final Credentials credentials;
  private final FactKeeper facts;
  private final Templates templates;
  private final Renditions renditions;
  private final Cards cards;
  private final Clock clock;

  @Inject
  Originals(
      Credentials credentials,
      FactKeeper facts,
      Templates templates,
      Renditions renditions,
      Cards cards,
      Clock clock) {
    this.credentials = credentials;
    this.facts = facts;
    this.templates = templates;
    this.renditions = renditions;
    this.cards = cards;
    this.clock = clock;
  }

  public Original open(Actor reader, Source source) {
    return Library.find(source.card()).isPresent()
        ? ofFact(reader, source.id())
        : ofCredential(reader.project(), source.id());
  }

  public Original ofCredential(ProjectId project, String id) {
    StoredCredential record =
        CredentialId.parse(id)
            .flatMap(credentials::snapshot)
            .filter(found -> found.project().equals(project))
            .orElseThrow(() -> Credentials.unknown(id));
    requireGood(record);
    Template template = templates.at(record.template(), record.firstIssuedAt());
    Card card = cards.of(template);
    JsonObject subject = credentials.bodyOf(record).orElseThrow().getJsonObject(Envelope.SUBJECT);
    return new Original(
        new Source(card.key(), record.id().toString()),
        card,
        List.of(record),
        Members.without(subject, "id"),
        contactOf(record, template));
  }

  /** A composite is the fields of those of its parts that are valid. */
  public Original ofFact(Actor reader, String id) {
    Fact fact =
        facts
            .read(reader, id)
            .validAt(clock.instant())
            .orElseThrow(
                () ->
                    Failure.of(Failure.Kind.CONFLICT, "This credential is revoked or has expired"));
    List<StoredCredential> records =
        credentials.findAll(fact.leaves().flatMap(leaf -> leaf.credential().stream()).toList());
    records.forEach(this::requireGood);
    String methods =
        fact.leaves()
            .map(leaf -> leaf.terms().method())
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    return new Original(
        new Source(fact.type(), fact.id().toString()),
        cards.of(Library.find(fact.type()).orElseThrow()),
        records,
        Documents.object(fact.merged()).add(Card.METHOD, methods).build(),
        facts.contactOf(reader.project(), id));
  }

  private void requireGood(StoredCredential record) {
    Standing standing = record.standing(clock.instant());
    Optional<String> obstacle =
        standing == Standing.VALID
            ? renditions.obstacle(record)
            : Optional.of(
                "Only a valid credential can go into a wallet, and this one is "
                    + Words.of(standing));
    if (obstacle.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle.get());
    }
  }

  /** The phone in a fact's record may be someone else's by now. Only the fact knows its person. */
  private Optional<Contact> contactOf(StoredCredential record, Template template) {
    return credentials
        .detailsOf(record)
        .flatMap(details -> details.holder().contact())
        .filter(contact -> contact.kind() == Contact.Kind.EMAIL || !template.holdsFacts());
  }
}
