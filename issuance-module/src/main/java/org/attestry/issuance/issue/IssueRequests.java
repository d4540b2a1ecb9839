package org.attestry.issuance.issue;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.did.Did;
import org.attestry.identity.holder.Holder;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.holder.Recipient;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.proof.Salt;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.TemplateRequests;
import org.attestry.templates.template.Templates;
import org.attestry.templates.template.Validity;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.envelope.Header;

/**
 * Reads issue requests. One refusal names all of a request's faults, in its subject or elsewhere.
 */
@Singleton
public class IssueRequests {
  private static final String SUBJECT = "/credential/subject";
  private static final Instant EARLIEST_START = Instant.parse("1900-01-01T00:00:00Z");

  private final Types types;
  private final Holders holders;
  private final Clock clock;
  private final Templates templates;

  @Inject
  IssueRequests(Types types, Holders holders, Clock clock, Templates templates) {
    this.types = types;
    this.holders = holders;
    this.clock = clock;
    this.templates = templates;
  }

  public IssueRequest read(Template template, JsonObject json) {
    return read(template, Field.root(json), Optional.empty());
  }

  /**
   * Reads a correction. Its subject is required, and the rest falls back on what is kept. An expiry
   * that is kept may be in the past.
   */
  public IssueRequest read(Template template, Field body, Kept kept) {
    return read(template, body, Optional.of(kept));
  }

  /** What a correction says where its request is silent. */
  public record Kept(Details details, Instant validFrom, Optional<Instant> expiresAt) {}

  /** Refuses a template that issues nothing any more. */
  public void requireOpen(Template template) {
    if (templates.optionsOf(template.id()).archived()) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This template is archived, so it issues nothing; set archived to false first");
    }
  }

  private IssueRequest read(Template template, Field body, Optional<Kept> kept) {
    requireOpen(template);
    TemplateOptions options = templates.optionsOf(template.id());
    Optional<Details> before = kept.map(Kept::details);
    Field recipient = kept.isEmpty() ? body.get("recipient").required() : body.get("recipient");
    Optional<Holder> holder =
        recipient.parse(text -> holder(template, text)).or(() -> before.map(Details::holder));
    Field credential = body.get("credential").required().only("subject", "validFrom", "expiresAt");
    Field end = credential.get("expiresAt");
    Optional<Instant> expiresAt = end.isPresent() ? expiry(end) : kept.flatMap(Kept::expiresAt);
    Optional<Instant> validFrom = start(credential, kept.map(Kept::validFrom), expiresAt);
    Optional<Validity> validFor =
        options.validFor().filter(any -> !end.isPresent() && kept.isEmpty());
    requireUnexpired(credential.get("validFrom"), validFrom, validFor);
    Stream.of(body.get("validFrom"), body.get("expiresAt"))
        .filter(Field::isPresent)
        .forEach(misplaced -> misplaced.refuse("belongs inside credential"));
    Optional<JsonObject> metadata =
        TemplateRequests.display(body.get("metadata")).or(() -> before.flatMap(Details::metadata));
    boolean notifies = body.get("sendNotification").bool().orElse(false);
    Optional<String> locale = body.get("locale").line(35).or(() -> before.flatMap(Details::locale));
    Field claims = credential.get("subject").required();
    holder.ifPresent(known -> requireHolderOrThing(claims.get("id"), known.did()));
    CredentialType type = types.get(template.spec().type());
    Optional<JsonObject> subject =
        claims
            .object()
            .map(given -> type.subject(given, holder.map(Holder::did).orElse(Header.SAMPLE_DID)));
    Header trial = validFor.isPresent() ? Header.SAMPLE : Header.SAMPLE.until(expiresAt);
    subject.ifPresent(spelt -> body.note(problems(options, type, spelt, trial)));
    body.finish();
    return new IssueRequest(
        new Details(holder.orElseThrow(), metadata, notifies, locale),
        subject.orElseThrow(),
        expiresAt,
        Optional.empty(),
        validFrom,
        validFor);
  }

  private Holder holder(Template template, String recipient) {
    Holder holder =
        holders.resolve(template.project(), Recipient.parse(recipient, template.chain()));
    if (template.spec().anchored()
        && holder
            .did()
            .address()
            .filter(address -> !address.lowerCase().matches("0x0+"))
            .isEmpty()) {
      throw Failure.invalid(
          "this template is anchored, so the recipient needs an address, other than zero, for the token");
    }
    return holder;
  }

  private Optional<Instant> expiry(Field field) {
    if (field.is(Documents.string("none"))) {
      return Optional.empty();
    }
    Optional<Instant> expiry = field.parse(Timestamps::parse);
    if (expiry.filter(end -> !end.isAfter(clock.instant())).isPresent()) {
      field.refuse("is in the past; a date alone means that day's start in UTC");
    }
    return expiry;
  }

  private void requireUnexpired(Field field, Optional<Instant> start, Optional<Validity> validFor) {
    if (start.isPresent()
        && validFor.isPresent()
        && !validFor.get().endFrom(start.get()).isAfter(clock.instant())) {
      field.refuse(
          "is so long ago that the template's period of " + validFor.get().text() + " is over");
    }
  }

  private static Optional<Instant> start(
      Field credential, Optional<Instant> kept, Optional<Instant> expiry) {
    Field field = credential.get("validFrom");
    Optional<Instant> start = field.parse(Timestamps::parse).or(() -> kept);
    if (start.filter(EARLIEST_START::isAfter).isPresent()) {
      field.refuse("is before the year 1900");
    } else if (start.flatMap(from -> expiry.filter(end -> !end.isAfter(from))).isPresent()) {
      field.refuse("is not before expiresAt, so the credential would never be valid");
    }
    return start;
  }

  private static void requireHolderOrThing(Field id, Did holder) {
    if (id.text()
        .filter(given -> !holder.isSameAs(given) && !CredentialType.isThing(given))
        .isPresent()) {
      id.refuse(
          "differs from the recipient's DID; leave it out, and it is filled in. For a credential"
              + " about a thing, give its URI, such as https://example.org/vases/7731");
    }
  }

  /** Tries the subject in a credential that differs from the real one only in ids and times. */
  private static List<Problem> problems(
      TemplateOptions options, CredentialType type, JsonObject subject, Header sample) {
    JsonObject usual = type.credential(sample, subject);
    JsonObject trial =
        options.suspendable() ? SuspensionEntry.addTo(usual, sample.statusList(), 1) : usual;
    return Stream.concat(
            type.definition().obstacles(trial).stream(), Salt.inexactNumbers(trial).stream())
        .map(IssueRequests::inRequest)
        .toList();
  }

  private static Problem inRequest(Problem problem) {
    String path = problem.path();
    if (Envelope.isInSubject(path)) {
      return new Problem(
          SUBJECT + path.substring(1 + Envelope.SUBJECT.length()), problem.message());
    }
    return Stream.of(Envelope.Version.values())
            .anyMatch(version -> path.equals("/" + version.until()))
        ? new Problem("/credential/expiresAt", problem.message())
        : new Problem(SUBJECT, problem.toString());
  }
}
