package org.attestry.formats.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.json.Documents;

/**
 * What checking found. Unless {@link #proof} passed, the issuer, id, types and dates are only what
 * the input claims, and there are no claims, signers or held credentials.
 */
public final class Verdict {
  private final String format;
  private final JsonObject envelope;
  private final Optional<Proven> proven;
  private final Checks checks;
  private final List<Verdict> credentials;

  record Checks(Check proof, Check dates, Check status) {}

  Verdict(
      String format,
      JsonObject envelope,
      Optional<Proven> proven,
      Checks checks,
      List<Verdict> credentials) {
    this.format = format;
    this.envelope = envelope;
    this.proven = proven;
    this.checks = checks;
    this.credentials = credentials;
  }

  public boolean isValid() {
    return error().isEmpty();
  }

  /**
   * The gravest reason why it is not valid. It starts with {@code Unsupported Format}, {@code
   * Invalid Proof}, {@code Credential Revoked}, {@code Credential Suspended}, {@code Credential
   * Expired}, {@code Credential Not Yet Valid} or {@code Status Unknown}.
   */
  public Optional<String> error() {
    boolean listed = status().outcome() == Check.Outcome.FAILED;
    return Stream.concat(
            (listed ? Stream.of(proof(), status()) : Stream.of(proof(), dates(), status()))
                .flatMap(check -> check.error().stream()),
            IntStream.range(0, credentials.size())
                .boxed()
                .flatMap(
                    index ->
                        credentials.get(index).error().stream()
                            .map(
                                error ->
                                    "%s (credential %d of the presentation)"
                                        .formatted(error, index + 1))))
        .findFirst();
  }

  /**
   * The name of an embedded proof's suite, or one of {@code jwt}, {@code sd-jwt}, {@code
   * vc+sd-jwt}, {@code mdoc}, {@code open-badge-2}, {@code self-asserted}, {@code unsecured} and
   * {@code unknown}.
   */
  public String format() {
    return format;
  }

  public Check proof() {
    return checks.proof();
  }

  public Check dates() {
    return checks.dates();
  }

  public Check status() {
    return checks.status();
  }

  public boolean isPresentation() {
    return DataModel.isPresentation(envelope);
  }

  /** Absent for a presentation. */
  public Optional<String> issuer() {
    return isPresentation() ? Optional.empty() : Members.id(envelope, "issuer");
  }

  /**
   * Who proved to be presenting: a presentation's signer, or a credential's bound key as a did:key.
   */
  public Optional<String> holder() {
    return proven.flatMap(
        it ->
            isPresentation()
                ? Optional.of(it.signers().get(0).controller())
                : it.holderKey().map(VerifyingKey::didKey));
  }

  /** The issuer's or the holder's signature first, then the others of a set. */
  public List<Signatory> signers() {
    return proven.map(Proven::signers).orElse(List.of());
  }

  /** A W3C {@code id}, or a token's {@code jti}. */
  public Optional<String> id() {
    return Documents.findText(envelope, "id");
  }

  /** The W3C types, the general one first; or an SD-JWT's {@code vct}, or an mdoc's docType. */
  public List<String> types() {
    return Stream.of("type", "vct", "docType")
        .filter(envelope::containsKey)
        .limit(1)
        .flatMap(name -> Members.texts(envelope, name).stream())
        .sorted(Comparator.comparing(type -> !type.matches("Verifiable(Credential|Presentation)")))
        .toList();
  }

  public Optional<Instant> validFrom() {
    return Period.start(envelope);
  }

  public Optional<Instant> validUntil() {
    return Period.end(envelope);
  }

  /**
   * The subject's signed members, or an SD-JWT's disclosed ones without those about the token. It
   * is an object, or a list where there are several subjects. Under an RDF suite the names come
   * from the signed IRIs and the pinned contexts alone. An mdoc's are by namespace, with dates as
   * text and bytes in base64url.
   */
  public JsonValue claims() {
    return proven
        .filter(unused -> !isPresentation())
        .map(Proven::claims)
        .orElse(JsonValue.EMPTY_JSON_OBJECT);
  }

  /** All that is signed and disclosed, named as {@link #claims} is; a token's whole payload. */
  public JsonObject document() {
    return proven.map(Proven::document).orElse(JsonValue.EMPTY_JSON_OBJECT);
  }

  /** As {@link #document}, but a list item that an SD-JWT withholds is a {@link Proven#GAP}. */
  public JsonObject documentInPlace() {
    return proven.map(it -> it.inPlace().get()).orElse(JsonValue.EMPTY_JSON_OBJECT);
  }

  /**
   * In base64url, the authority key identifiers in the issuer's certificates. There are none unless
   * these lead to a trusted root, since anyone can write any identifier into a certificate.
   */
  public List<String> authorityKeyIds() {
    return signers().stream()
        .limit(1)
        .flatMap(issuer -> Stream.concat(issuer.chain().stream(), issuer.root().stream()))
        .flatMap(certificate -> Certificates.authorityKeyId(certificate).stream())
        .distinct()
        .toList();
  }

  /** Whether the proof signs RDF, and so leaves the {@code @context} itself unsigned. */
  public boolean signsRdf() {
    return proven.filter(it -> !it.contexts().isEmpty()).isPresent();
  }

  /** Whether it {@link #signsRdf} and came with this very {@code @context}, and no other inside. */
  public boolean hasOnlyContext(JsonValue context) {
    return proven
        .map(Proven::contexts)
        .filter(all -> all.size() == 1 && Documents.same(all.get(0), context))
        .isPresent();
  }

  /** The verdicts of what a presentation holds, in its order. */
  public List<Verdict> credentials() {
    return credentials;
  }

  /** The same verdict with its proof failed, for a reason that only the caller can know. */
  public Verdict refused(String why) {
    return new Verdict(
        format,
        envelope,
        Optional.empty(),
        new Checks(Check.failed("Invalid Proof: " + why), dates(), status()),
        List.of());
  }

  @Override
  public String toString() {
    return format + ": " + error().orElse("valid");
  }
}
