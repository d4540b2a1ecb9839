package org.attestry.wallets.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.formats.baking.Baking;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.verify.AnyVerifier;
import org.attestry.formats.verify.Verdict;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Examiner;
import org.attestry.issuance.verify.Report;
import org.attestry.issuance.verify.Verifier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.policy.Policies;
import org.attestry.templates.template.TemplateId;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.trust.TrustedIssuer;
import org.attestry.wallets.trust.TrustedIssuers;

/** Sends an EIP-712 credential to its own verifier, and anything else to that of the formats. */
@Singleton
public class Examinations implements Examiner {
  private final Verifier records;
  private final OwnKnowledge own;
  private final OutsideDocuments outside;
  private final TrustedIssuers trusted;
  private final Policies policies;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  Examinations(
      Verifier records,
      OwnKnowledge own,
      OutsideDocuments outside,
      TrustedIssuers trusted,
      Policies policies,
      IssuerNames names,
      Clock clock) {
    this.records = records;
    this.own = own;
    this.outside = outside;
    this.trusted = trusted;
    this.policies = policies;
    this.names = names;
    this.clock = clock;
  }

  /** A verdict, with what this server and the asker know of it. */
  public record Judged(Verdict verdict, Report report, Background background) {}

  /** What else can be asked about the credentials of one input. */
  public interface Background {
    /** Those of this server that they rest on. */
    List<CredentialId> records();

    /** For a credential that was issued here. */
    Optional<TemplateId> templateOf(Verdict credential);

    /** Whether its issuer is trusted for this one of its types, whatever others it has. */
    boolean isTrustedAs(Verdict credential, String type);
  }

  /**
   * Runs a check of the caller's choosing, which may trust these issuers in place of all others.
   */
  public List<Judged> judge(
      Asker asker,
      Optional<List<TrustedIssuer>> only,
      BiFunction<AnyVerifier, Inquiry, List<Verdict>> check) {
    return new Hearing(asker, Inquiry.at(clock), only).judge(check);
  }

  /** A base proof counts here, since a person checks the very file that they were given. */
  @Override
  public Report examine(Asker asker, JsonValue credential) {
    return examine(asker, credential, Inquiry.at(clock).acceptingBaseProofs());
  }

  /** The same by the standards' letter, under which a base proof has to be derived first. */
  public Report examineStrictly(Asker asker, JsonValue credential) {
    return examine(asker, credential, Inquiry.at(clock));
  }

  @Override
  public Report examine(Asker asker, InputStream file) throws IOException {
    byte[] bytes = file.readNBytes(Baking.MAX_BYTES + 1);
    if (bytes.length > Baking.MAX_BYTES) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE,
          "The file is larger than the limit of " + (Baking.MAX_BYTES >> 20) + " MiB");
    }
    return new Hearing(asker, Inquiry.at(clock).acceptingBaseProofs(), Optional.empty())
        .report((verifier, inquiry) -> verifier.verify(bytes, inquiry));
  }

  @Override
  public JsonValue subjectOfList(byte[] list) {
    OwnKnowledge.Memo memo = own.memo();
    Verdict verdict =
        new AnyVerifier(source(memo, outside.visit()), List.of())
            .verify(list, Inquiry.at(clock).refusing(memo::isCompromised));
    if (!verdict.isValid()) {
      throw Failure.invalid("its status list does not verify: " + verdict.error().orElse(""));
    }
    return verdict.claims();
  }

  private Report examine(Asker asker, JsonValue credential, Inquiry inquiry) {
    var hearing = new Hearing(asker, inquiry, Optional.empty());
    boolean unchallenged = asker.challenge().isEmpty() && asker.domain().isEmpty();
    if (credential instanceof JsonObject record && unchallenged && RecordProofs.areAll(record)) {
      return hearing.ofRecord(record, records.verify(asker.project(), record));
    }
    Report report = hearing.report((verifier, asked) -> verifier.verify(credential, asked));
    // For an object that names no kind of proof, the record's verifier says best what is missing.
    return credential instanceof JsonObject bare
            && report.format().matches("unknown|unsecured")
            && !RecordProofs.namesAKind(bare)
        ? hearing.ofUnsecured(bare, report)
        : report;
  }

  private static DocumentSource source(OwnKnowledge.Memo memo, DocumentSource visit) {
    return (address, kind) ->
        memo.document(address, kind).orElseGet(() -> visit.fetch(address, kind));
  }

  /** One request. */
  private final class Hearing implements Background {
    private final Asker asker;
    private final Inquiry inquiry;
    private final OwnKnowledge.Memo memo = own.memo();
    private final RecordProofs recordProofs;
    private final Acquaintance acquaintance;

    Hearing(Asker asker, Inquiry inquiry, Optional<List<TrustedIssuer>> only) {
      this.asker = asker;
      this.inquiry = inquiry;
      this.recordProofs =
          new RecordProofs(credential -> records.verify(asker.project(), credential));
      this.acquaintance = new Acquaintance(asker.project(), only, policies, trusted, names);
    }

    Report report(BiFunction<AnyVerifier, Inquiry, Verdict> check) {
      return judge((verifier, asked) -> List.of(check.apply(verifier, asked))).get(0).report();
    }

    List<Judged> judge(BiFunction<AnyVerifier, Inquiry, List<Verdict>> check) {
      Inquiry asked =
          inquiry
              .answering(asker.challenge(), asker.domain())
              .trusting(acquaintance.roots().stream().map(memo::scoped).toList())
              .refusing(memo::isCompromised)
              .knowing(memo.records()::status);
      OutsideDocuments.Visit visit = outside.visit();
      var verifier = new AnyVerifier(source(memo, visit), List.of(recordProofs));
      List<Verdict> verdicts = check.apply(verifier, asked);
      boolean doubted =
          verdicts.stream()
              .flatMap(verdict -> Stream.concat(Stream.of(verdict), verdict.credentials().stream()))
              .anyMatch(one -> one.proof().error().isPresent());
      return (doubted && visit.forgetKeys() ? check.apply(verifier, asked) : verdicts)
          .stream().map(verdict -> new Judged(verdict, of(verdict), this)).toList();
    }

    @Override
    public List<CredentialId> records() {
      return memo.records().met();
    }

    @Override
    public Optional<TemplateId> templateOf(Verdict credential) {
      return memo.records().templateOf(credential).filter(any -> memo.isIssuedHere(credential));
    }

    @Override
    public boolean isTrustedAs(Verdict credential, String type) {
      return knownIssuerOf(credential, List.of(type)).trusted();
    }

    Report ofRecord(JsonObject record, org.attestry.issuance.verify.Verdict verdict) {
      List<String> types = Members.texts(record, "type");
      boolean proven = verdict.proof().error().isEmpty();
      Acquaintance.Known known =
          proven
              ? acquaintance.with(
                  verdict.issuer().orElse(""), verdict.project(), Optional.empty(), types)
              : Acquaintance.Known.NOT;
      JsonValue claims =
          Documents.find(record, Envelope.SUBJECT)
              .filter(any -> proven)
              .orElse(JsonValue.EMPTY_JSON_OBJECT);
      return new Report(
          verdict,
          RecordProofs.FORMAT,
          types,
          claims,
          moment(record, Envelope.Version::from).filter(any -> proven),
          moment(record, Envelope.Version::until).filter(any -> proven),
          known.trusted(),
          known.name(),
          Optional.empty(),
          Optional.empty());
    }

    Report ofUnsecured(JsonObject bare, Report report) {
      return new Report(
          records.verify(asker.project(), bare),
          report.format(),
          report.types(),
          report.claims(),
          Optional.empty(),
          Optional.empty(),
          false,
          Optional.empty(),
          Optional.empty(),
          report.credentials());
    }

    private Report of(Verdict found) {
      Optional<org.attestry.issuance.verify.Verdict> ofRecord = recordProofs.verdictOn(found);
      if (ofRecord.isPresent()) {
        return ofRecord(found.document(), ofRecord.get());
      }
      Verdict verdict =
          memo.hasOtherContext(found)
              ? found.refused("its @context is not the one that it was issued with")
              : found;
      Optional<List<Report>> held =
          Optional.of(verdict.credentials().stream().map(this::of).toList())
              .filter(any -> verdict.isPresentation());
      Acquaintance.Known known =
          held.map(Acquaintance.Known::ofAll)
              .orElseGet(() -> knownIssuerOf(verdict, verdict.types()));
      return new Report(
          checksOf(verdict),
          verdict.format(),
          verdict.types(),
          verdict.claims(),
          verdict.validFrom().filter(any -> verdict.proof().error().isEmpty()),
          verdict.validUntil().filter(any -> verdict.proof().error().isEmpty()),
          known.trusted(),
          known.name(),
          verdict.holder(),
          held);
    }

    private Acquaintance.Known knownIssuerOf(Verdict verdict, List<String> types) {
      return memo.issuersSignature(verdict)
          .map(
              signature ->
                  acquaintance.with(
                      verdict.issuer().orElse(""), memo.signerOf(verdict), signature.root(), types))
          .orElse(Acquaintance.Known.NOT);
    }

    private org.attestry.issuance.verify.Verdict checksOf(Verdict verdict) {
      return new org.attestry.issuance.verify.Verdict(
          verdict.issuer(),
          memo.isIssuedHere(verdict),
          same(verdict.proof()),
          records.schemaOf(
              asker.project(), isWhole(verdict) ? verdict.document() : JsonValue.EMPTY_JSON_OBJECT),
          same(verdict.dates()),
          same(verdict.status()),
          memo.signerOf(verdict));
    }
  }

  /** A schema speaks of the JSON, which RDF does not sign and a holder of an SD-JWT may cut. */
  private static boolean isWhole(Verdict verdict) {
    return !verdict.signsRdf() && !verdict.format().matches("mdoc|.*sd-jwt");
  }

  private static Optional<Instant> moment(
      JsonObject record, Function<Envelope.Version, String> name) {
    return Stream.of(Envelope.Version.values())
        .flatMap(
            version -> Documents.find(record, name.apply(version)).flatMap(Moments::read).stream())
        .findFirst();
  }

  private static Check same(org.attestry.formats.verify.Check check) {
    return new Check(Check.Outcome.valueOf(check.outcome().name()), check.error());
  }
}
