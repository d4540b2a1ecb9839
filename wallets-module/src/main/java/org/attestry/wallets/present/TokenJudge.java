package org.attestry.wallets.present;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.jose.Jwe;
import org.attestry.formats.mdoc.Handover;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.source.Fetches;
import org.attestry.formats.verify.Verdict;
import org.attestry.issuance.verify.Examiner;
import org.attestry.issuance.verify.Report;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.TemplateId;
import org.attestry.wallets.copy.HolderKey;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.CredentialQuery;
import org.attestry.wallets.dcql.Query;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.verify.Examinations;

/** Checks a {@code vp_token}, and asks the query of it again, since a wallet need not have. */
@Singleton
class TokenJudge {
  private static final int MAX_PRESENTATIONS = 64;

  private final Examinations examinations;
  private final RequestObjects requests;
  private final Authority authority;

  @Inject
  TokenJudge(Examinations examinations, RequestObjects requests, Authority authority) {
    this.examinations = examinations;
    this.requests = requests;
    this.authority = authority;
  }

  /** Throws a {@code Failure} that says why, unless all of it passes and the query is met. */
  List<Shown> judge(Presentation presentation, JsonValue token) {
    if (!(token instanceof JsonObject answers)
        || !answers.values().stream()
            .allMatch(list -> list instanceof JsonArray items && !items.isEmpty())) {
      throw Failure.invalid(
          "expected vp_token to be an object with a list of presentations for each query id");
    }
    if (answers.values().stream().mapToInt(list -> list.asJsonArray().size()).sum()
        > MAX_PRESENTATIONS) {
      throw Failure.invalid(
          "the answer has more than the limit of " + MAX_PRESENTATIONS + " presentations");
    }
    Query query = presentation.query();
    Set<String> met = query.met(answers.keySet());
    List<Shown> shown = new ArrayList<>();
    answers.forEach(
        (id, given) -> {
          CredentialQuery asked =
              query
                  .find(id)
                  .orElseThrow(() -> Failure.invalid("the query has no " + Documents.quote(id)));
          if (met.contains(id)) {
            shown.addAll(
                Failure.at("/" + id, () -> judge(presentation, asked, given.asJsonArray())));
          }
        });
    if (shown.isEmpty()) {
      throw Failure.invalid("the answer completes none of the query's options");
    }
    presentation
        .text(Presentation.TEMPLATE)
        .ifPresent(id -> shown.forEach(one -> requireTemplate(presentation, id, one)));
    return shown;
  }

  private List<Shown> judge(
      Presentation presentation, CredentialQuery query, List<JsonValue> given) {
    List<Shown> shown =
        given.stream()
            .flatMap(one -> examine(presentation, query.format(), one).stream())
            .flatMap(judged -> credentials(query, judged).stream())
            .toList();
    if (shown.isEmpty() || (shown.size() > 1 && !query.multiple())) {
      throw Failure.invalid("expected one credential, got " + shown.size());
    }
    return shown;
  }

  private List<Examinations.Judged> examine(
      Presentation presentation, WalletFormat format, JsonValue given) {
    String nonce = presentation.secret(Presentation.Secret.NONCE);
    // The verifier would take other text for a file, or for a URL to fetch.
    if (format == WalletFormat.LDP_VC
        ? !(given instanceof JsonObject)
        : !Members.text(given).matches("[\\w.~=-]+")) {
      throw Failure.invalid("expected a presentation in the format " + format);
    }
    var asker =
        new Examiner.Asker(
            presentation.project(), Optional.of(nonce), Optional.of(presentation.clientId()));
    return examinations.judge(
        asker,
        presentation.trusted(),
        (verifier, inquiry) ->
            format == WalletFormat.MDOC
                ? verifier.verifyMdoc(
                    Members.text(given),
                    inquiry,
                    new Handover(
                        presentation.clientId(),
                        nonce,
                        presentation.encryption().map(Jwe::key),
                        requests.responseUri(presentation)))
                : List.of(verifier.verify(given, inquiry)));
  }

  private List<Shown> credentials(CredentialQuery query, Examinations.Judged judged) {
    Optional<String> error = judged.report().error();
    if (error.isPresent()) {
      throw Failure.invalid(error.get());
    }
    Verdict whole = judged.verdict();
    if (whole.isPresentation() != query.format().isW3c()) {
      throw Failure.invalid("expected a presentation in the format " + query.format());
    }
    if (!whole.isPresentation()) {
      return List.of(credential(query, whole, judged.report(), judged.background()));
    }
    List<Report> reports = judged.report().credentials().orElseThrow();
    whole.credentials().forEach(held -> requireSubject(whole, held));
    return IntStream.range(0, reports.size())
        .mapToObj(
            index ->
                credential(
                    query, whole.credentials().get(index), reports.get(index), judged.background()))
        .toList();
  }

  private Shown credential(
      CredentialQuery query, Verdict verdict, Report report, Examinations.Background background) {
    if (formatOf(verdict).filter(query.format()::equals).isEmpty()) {
      throw Failure.invalid(
          "expected a credential in the format " + query.format() + ", got " + verdict.format());
    }

    var candidate =
        new CredentialQuery.Candidate(
            verdict.types(),
            authoritiesOf(query, verdict, report),
            Shown.documentOf(query.format(), verdict));
    // An issuer that is trusted for one type could list any other beside it.
    if (!report.trusted()
        || !query.named(candidate).stream()
            .allMatch(
                type ->
                    type.equals("VerifiableCredential") || background.isTrustedAs(verdict, type))) {
      throw Failure.invalid(
          "Untrusted Issuer: "
              + Fetches.shown(verdict.issuer().orElse(""))
              + " is not trusted for this type");
    }
    return new Shown(
        query,
        verdict,
        report,
        query.excerpt(candidate),
        background.templateOf(verdict),
        background.records());
  }

  /**
   * A project here is proved by its key, so its certificates are looked up and not taken as shown.
   */
  private List<String> authoritiesOf(CredentialQuery query, Verdict verdict, Report report) {
    return report
        .verdict()
        .project()
        .filter(any -> !query.authorities().isEmpty() && !query.format().isW3c())
        .flatMap(
            project ->
                verdict.signers().get(0).key().map(key -> authority.certifiersOf(project, key)))
        .orElseGet(verdict::authorityKeyIds);
  }

  /**
   * A query can name only the template's type, which other templates may have too. Only an issuer
   * that the asker has listed may stand in for the template.
   */
  private static void requireTemplate(Presentation presentation, String template, Shown shown) {
    boolean standsIn =
        shown.report().issuerName().isPresent()
            && !shown.report().verdict().project().equals(Optional.of(presentation.project()));
    if (!standsIn && !shown.template().map(TemplateId::toString).equals(Optional.of(template))) {
      throw Failure.invalid(
          "the credential has the type of the template that was asked for, but is of another template");
    }
  }

  private static Optional<WalletFormat> formatOf(Verdict verdict) {
    return switch (verdict.format()) {
      case "sd-jwt" -> Optional.of(WalletFormat.SD_JWT);
      case "mdoc" -> Optional.of(WalletFormat.MDOC);
      case "jwt" -> Optional.of(WalletFormat.JWT_VC);
      default ->
          Optional.of(WalletFormat.LDP_VC)
              .filter(
                  any -> verdict.document().containsKey(DataModel.CONTEXT) || verdict.signsRdf());
    };
  }

  /** One key may go by a did:key and by several did:jwks. */
  private static void requireSubject(Verdict presentation, Verdict credential) {
    Signatory signer = presentation.signers().get(0);
    List<JsonValue> subjects = Documents.findOneOrMany(credential.claims());
    Predicate<String> isSigner =
        id ->
            signer.speaksFor(id)
                || (id.matches("did:(key|jwk):.*")
                    && signer.key().equals(Optional.of(HolderKey.of(id).key())));
    if (subjects.isEmpty()
        || !subjects.stream().map(subject -> Members.text(subject, "id")).allMatch(isSigner)) {
      throw Failure.invalid(
          "Invalid Proof: the presentation's signer is not the credential's subject");
    }
  }
}
