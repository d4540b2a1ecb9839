package org.attestry.formats.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.formats.badge.OpenBadges2;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Checker;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Status;
import org.attestry.formats.integrity.EmbeddedProofs;
import org.attestry.formats.integrity.ProofChecker;
import org.attestry.formats.jose.JwtChecker;
import org.attestry.formats.mdoc.Handover;
import org.attestry.formats.mdoc.MdocChecker;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.sdjwt.SdJwtChecker;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.formats.status.StatusLookup;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Checks a credential or presentation in any format. Whatever is wrong with the input is in the
 * verdict, never an exception. It keeps no state, is cheap to make, and serves any thread.
 */
public final class AnyVerifier {
  private static final int MAX_HELD = 32;
  private static final int MAX_STATUS_ENTRIES = 4;

  private final DocumentSource source;
  private final List<Checker> checkers;

  /** Checks the built-in formats, and the embedded proofs that these others read. */
  public AnyVerifier(DocumentSource source, List<ProofChecker> others) {
    this.source = source;
    this.checkers =
        List.of(
            new SdJwtChecker(),
            new OpenBadges2(),
            new JwtChecker(),
            new MdocChecker(),
            new EmbeddedProofs(others));
  }

  /**
   * Checks an object, or a string: a token, an mdoc in base64url, JSON text, or a hosted badge's
   * URL.
   */
  public Verdict verify(JsonValue input, Inquiry inquiry) {
    return judge(() -> input, new Examination(inquiry, new Fetches(source)), Role.INPUT);
  }

  /** Checks a file: a PNG, an SVG, JSON or a token. */
  public Verdict verify(byte[] file, Inquiry inquiry) {
    var fetches = new Fetches(source);
    return judge(
        () -> Wrappings.open(file, fetches.budget()),
        new Examination(inquiry, fetches),
        Role.INPUT);
  }

  /**
   * Checks an mdoc's {@code DeviceResponse} in base64url as the answer to a request.
   *
   * @return a verdict for each document, or a single one that has failed if it cannot be read
   */
  public List<Verdict> verifyMdoc(String deviceResponse, Inquiry inquiry, Handover handover) {
    var examination = new Examination(inquiry, new Fetches(source));
    List<Checker.Candidate> documents;
    try {
      documents = MdocChecker.answering(deviceResponse, handover, examination.fetches().budget());
    } catch (Failure failure) {
      return List.of(unread("Invalid Proof: " + failure.getMessage()));
    }
    return documents.stream().map(document -> judge(document, examination, Role.HELD)).toList();
  }

  /** Only the input may be a presentation, and a status list has no status: so nothing loops. */
  private enum Role {
    INPUT,
    HELD,
    STATUS_LIST
  }

  private Verdict judge(Supplier<JsonValue> input, Examination examination, Role role) {
    JsonValue opened;
    Optional<Checker.Candidate> candidate;
    try {
      opened = Wrappings.open(input.get(), examination.fetches().budget());
    } catch (Failure failure) {
      return unread("Unsupported Format: " + failure.getMessage());
    }
    try {
      candidate =
          checkers.stream().flatMap(checker -> checker.recognise(opened).stream()).findFirst();
    } catch (Failure failure) {
      return unread("Invalid Proof: " + failure.getMessage());
    }
    return candidate
        .map(found -> judge(found, examination, role))
        .orElseGet(() -> unread("Unsupported Format: " + whyUnknown(opened)));
  }

  /** No status and no held credential is fetched on the word of a proof that has not passed. */
  private Verdict judge(Checker.Candidate candidate, Examination examination, Role role) {
    Instant now = examination.inquiry().now();
    Proven proven;
    try {
      proven = candidate.proof().apply(examination);
      requireFits(proven, examination, role);
    } catch (Failure failure) {
      JsonObject claimed = candidate.claimed();
      Check status =
          claimed.containsKey("credentialStatus")
              ? Check.unknown("the proof did not pass")
              : Check.SKIPPED;
      var checks =
          new Verdict.Checks(
              Check.failed("Invalid Proof: " + failure.getMessage()),
              Period.check(claimed, now),
              status);
      return new Verdict(candidate.format(), claimed, Optional.empty(), checks, List.of());
    }
    JsonObject envelope = proven.envelope();
    boolean presentation = DataModel.isPresentation(envelope);
    Check status =
        presentation || role == Role.STATUS_LIST
            ? Check.SKIPPED
            : status(proven, examination.inner());
    return new Verdict(
        candidate.format(),
        envelope,
        Optional.of(proven),
        new Verdict.Checks(Check.PASSED, Period.check(envelope, now), status),
        presentation ? held(proven, examination.inner()) : List.of());
  }

  private static void requireFits(Proven proven, Examination examination, Role role) {
    if (!DataModel.isPresentation(proven.envelope())) {
      if (examination.inquiry().asksForHolder() && proven.holderKey().isEmpty()) {
        throw Failure.invalid(
            "a challenge or domain was given, but no holder has signed this credential over to it");
      }
    } else if (role != Role.INPUT) {
      throw Failure.invalid("expected a credential, got a presentation");
    } else if (Documents.findOneOrMany(proven.envelope(), DataModel.HELD).size() > MAX_HELD) {
      throw Failure.invalid("it holds more than the limit of " + MAX_HELD + " credentials");
    }
  }

  private List<Verdict> held(Proven presentation, Examination examination) {
    return Documents.findOneOrMany(presentation.envelope(), DataModel.HELD).stream()
        .map(
            held ->
                held instanceof JsonObject credential && isSelfAsserted(credential, presentation)
                    ? judge(
                        new Checker.Candidate(
                            "self-asserted",
                            credential,
                            unused -> selfAsserted(credential, presentation, examination)),
                        examination,
                        Role.HELD)
                    : judge(() -> held, examination, Role.HELD))
        .toList();
  }

  /** In VC 2.0, a holder's own word needs no proof but the presentation's. */
  private static boolean isSelfAsserted(JsonObject credential, Proven presentation) {
    return !credential.containsKey("proof")
        && DataModel.isVersion2(credential)
        && DataModel.envelope(credential).isEmpty()
        && DataModel.party(presentation.envelope())
            .filter(Members.id(credential, "issuer").orElse("")::equals)
            .isPresent();
  }

  private static Proven selfAsserted(
      JsonObject credential, Proven presentation, Examination examination) {
    Proven proven = EmbeddedProofs.selfAsserted(credential, presentation, examination.fetches());
    if (!DataModel.party(proven.envelope()).equals(DataModel.party(presentation.envelope()))) {
      throw Failure.invalid("it has no proof, and its issuer is not the presentation's holder");
    }
    return proven;
  }

  private Check status(Proven proven, Examination examination) {
    List<JsonValue> entries = Documents.findOneOrMany(proven.envelope(), "credentialStatus");
    if (entries.size() > MAX_STATUS_ENTRIES) {
      return Check.unknown(
          "it names more than the limit of " + MAX_STATUS_ENTRIES + " status lists");
    }
    var lookup = new StatusLookup(examination, list -> subjectOfList(list, examination));

    List<Status> found = new ArrayList<>(proven.status().stream().toList());
    Optional<Check> unknown = Optional.empty();
    for (JsonValue entry : entries) {
      try {
        lookup.of(entry, proven.envelope()).ifPresent(found::add);
      } catch (Failure failure) {
        unknown = Optional.of(Check.unknown(failure.getMessage()));
      }
    }
    Check gravest =
        found.stream().max(Comparator.naturalOrder()).map(Check::of).orElse(Check.SKIPPED);
    return gravest.error().isPresent() ? gravest : unknown.orElse(gravest);
  }

  private JsonValue subjectOfList(byte[] list, Examination examination) {
    Verdict verdict =
        judge(
            () -> Wrappings.open(list, examination.fetches().budget()),
            examination,
            Role.STATUS_LIST);
    if (!verdict.isValid()) {
      throw Failure.invalid("its status list does not verify: " + verdict.error().orElse(""));
    }
    return verdict.claims();
  }

  private static String whyUnknown(JsonValue input) {
    return Documents.findOneOrMany(input, "proof").stream()
        .findFirst()
        .map(proof -> Documents.findText(proof, "cryptosuite").orElse(Members.text(proof, "type")))
        .map(kind -> "a proof of the kind " + Documents.quote(kind) + " cannot be checked")
        .orElse(
            "expected a credential or presentation as JSON, a JWT, an SD-JWT, an mdoc or a baked image");
  }

  private static Verdict unread(String error) {
    var checks = new Verdict.Checks(Check.failed(error), Check.SKIPPED, Check.SKIPPED);
    return new Verdict("unknown", JsonValue.EMPTY_JSON_OBJECT, Optional.empty(), checks, List.of());
  }
}
