package org.attestry.wallets.trust;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.did.Did;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/**
 * An outside issuer that a project knows, by its id or by the root of its certificates.
 *
 * @param types the only ones that it is trusted for; any, if there are none
 */
public record TrustedIssuer(
    Optional<String> id, Optional<X509Certificate> root, String name, List<String> types) {
  private static final int MAX_TYPES = 50;

  /** Identity documents, which count only from an issuer that was listed for them. */
  private static final Pattern OFFICIAL =
      Pattern.compile(
          "urn:eudi:pid:.*|(urn:)?eu\\.europa\\.ec\\.eudi\\.pid\\..*|org\\.iso\\.18013\\.5\\.1\\.mDL");

  public static boolean isOfficial(List<String> types) {
    return types.stream().anyMatch(OFFICIAL.asMatchPredicate());
  }

  /**
   * Reads an entry, which may also be a bare id or certificate. The caller finishes the request.
   */
  static Optional<TrustedIssuer> read(Field entry, boolean bare) {
    if (bare) {
      return entry.parse(
          text ->
              text.contains("-----BEGIN")
                  ? named(Optional.empty(), Optional.of(rootIn(text)), Optional.empty(), List.of())
                  : named(Optional.of(idIn(text)), Optional.empty(), Optional.empty(), List.of()));
    }
    entry.only("id", "certificate", "name", "types");
    Optional<String> id = entry.get("id").parse(TrustedIssuer::idIn);
    Optional<X509Certificate> root = entry.get("certificate").parse(TrustedIssuer::rootIn);
    Optional<String> name = entry.get("name").line(200);
    List<String> types =
        entry.get("types").items().stream()
            .flatMap(type -> type.required().line(2048).stream())
            .toList();
    if (entry.get("id").isPresent() == entry.get("certificate").isPresent()) {
      entry.refuse("needs exactly one of id and certificate");
    }
    if (types.size() > MAX_TYPES || (entry.get("types").isArray() && types.isEmpty())) {
      entry
          .get("types")
          .refuse(
              "must list 1 to " + MAX_TYPES + " types; leave it out to trust the issuer for any");
    }
    return id.isPresent() == root.isPresent()
        ? Optional.empty()
        : Optional.of(named(id, root, name, types));
  }

  /** Whether it vouches for a credential of these types by this signer. */
  public boolean covers(String issuer, Optional<X509Certificate> provenBy, List<String> given) {
    // A root's word on who the issuer is counts only as far as that root is trusted.
    boolean known =
        provenBy.isPresent()
            ? root.equals(provenBy)
            : id.filter(own -> sameIssuer(own, issuer)).isPresent();
    List<String> official = given.stream().filter(OFFICIAL.asMatchPredicate()).toList();
    return known
        && types.containsAll(official)
        && (types.isEmpty() || !Collections.disjoint(types, given));
  }

  public JsonObject json() {
    JsonObjectBuilder json = Documents.object();
    id.ifPresent(text -> json.add("id", text));
    root.ifPresent(certificate -> json.add("certificate", Certificates.pem(certificate)));
    json.add("name", name);
    return (types.isEmpty() ? json : json.add("types", Documents.array(types))).build();
  }

  private static boolean sameIssuer(String listed, String issuer) {
    return listed.startsWith("did:")
        ? new Did(listed).isSameAs(issuer.split("#", 2)[0])
        : listed.equals(issuer);
  }

  private static TrustedIssuer named(
      Optional<String> id,
      Optional<X509Certificate> root,
      Optional<String> name,
      List<String> types) {
    String fallback =
        Documents.shorten(id.orElseGet(() -> Certificates.subjectOf(root.orElseThrow())), 199);
    return new TrustedIssuer(id, root, name.orElse(fallback), types);
  }

  private static String idIn(String given) {
    String text = given.strip();
    if (text.startsWith("did:")) {
      return Did.parse(text).value();
    }
    if (!text.matches("https?://[!-~]{1,2040}")) {
      throw Failure.invalid("expected a DID or an https URL, got " + Documents.quote(text));
    }
    return text;
  }

  public static X509Certificate rootIn(String pem) {
    List<X509Certificate> all = Certificates.fromPem(pem);
    if (all.size() != 1 || all.get(0).getBasicConstraints() < 0) {
      throw Failure.invalid("expected the one certificate of a certificate authority");
    }
    return all.get(0);
  }
}
