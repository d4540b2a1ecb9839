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
import org.attestry.templates.template.TemplateRequests;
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

  @Inject
  IssueRequests(Types types, Holders holders, Clock clock) {
    this.types = types;
    this.holders = holders;
    this.clock = clock;
  }

  public IssueRequest read(Template template, JsonObject json) {
    Field body = Field.root(json);
    Optional<Holder> holder =
        body.get("recipient").required().parse(text -> holder(template, text));
    Field credential = body.get("credential").required().only("subject", "validFrom", "expiresAt");
    Optional<Instant> expiresAt = expiry(credential.get("expiresAt"));
    Optional<Instant> validFrom = start(credential.get("validFrom"), expiresAt);
    Stream.of(body.get("validFrom"), body.get("expiresAt"))
        .filter(Field::isPresent)
        .forEach(misplaced -> misplaced.refuse("belongs inside credential"));
    Optional<JsonObject> metadata = TemplateRequests.display(body.get("metadata"));
    boolean notifies = body.get("sendNotification").bool().orElse(false);
    body.get("locale").line(35);

    Field claims = credential.get("subject").required();
    holder.ifPresent(known -> requireHolderOrThing(claims.get("id"), known.did()));
    CredentialType type = types.get(template.spec().type());
    Optional<JsonObject> subject =
        claims
            .object()
            .map(given -> type.subject(given, holder.map(Holder::did).orElse(Header.SAMPLE_DID)));
    subject.ifPresent(spelt -> body.note(problems(type, spelt, expiresAt)));
    body.finish();
    return new IssueRequest(
        new Details(holder.orElseThrow(), metadata, notifies),
        subject.orElseThrow(),
        expiresAt,
        Optional.empty(),
        validFrom);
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

  private static Optional<Instant> start(Field field, Optional<Instant> expiry) {
    Optional<Instant> start = field.parse(Timestamps::parse);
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
      CredentialType type, JsonObject subject, Optional<Instant> expiresAt) {
    JsonObject trial = type.credential(Header.SAMPLE.until(expiresAt), subject);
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
