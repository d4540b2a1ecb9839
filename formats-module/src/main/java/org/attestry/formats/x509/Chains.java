package org.attestry.formats.x509;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;

/** Judges certificate chains. Signatures that were good are remembered; dates never are. */
public final class Chains {
  private static final int PATH_STEPS = 25 * Budget.SIGNATURE;
  private static final Cache<List<X509Certificate>, Boolean> GOOD_PATHS =
      Caffeine.newBuilder().maximumSize(500).executor(Runnable::run).build();
  private static final Cache<Map.Entry<String, X509Certificate>, Boolean> GOOD_LISTS =
      Caffeine.newBuilder().maximumSize(500).executor(Runnable::run).build();

  private Chains() {}

  /**
   * The trusted root through which a chain proves an issuer, if there is one.
   *
   * @throws Failure if there is, but a certificate is revoked or its CRL cannot be read
   */
  public static Optional<X509Certificate> rootOf(
      List<X509Certificate> chain,
      String issuer,
      List<TrustedRoot> roots,
      Instant now,
      Fetches fetches) {
    for (TrustedRoot trusted : roots) {
      X509Certificate root = trusted.certificate();
      List<X509Certificate> path = below(root, chain);
      boolean mayLead =
          path.isEmpty()
              || path.get(path.size() - 1)
                  .getIssuerX500Principal()
                  .equals(root.getSubjectX500Principal());
      if (mayLead && trusted.proves().test(issuer)) {
        fetches.budget().spend(PATH_STEPS, "checking its certificates");
        if (fault(chain, root, now).isEmpty()) {
          for (int index = 0; index < path.size(); index++) {
            X509Certificate above = index + 1 < path.size() ? path.get(index + 1) : root;
            requireUnrevoked(path.get(index), above, now, fetches);
          }
          return Optional.of(root);
        }
      }
    }
    return Optional.empty();
  }

  /** Why the chain is not one from a signing key up to this root. */
  static Optional<String> fault(List<X509Certificate> chain, X509Certificate root, Instant now) {
    boolean[] usage = chain.get(0).getKeyUsage();
    if (usage != null && !usage[0]) {
      return Optional.of("the first certificate's key usage lacks digitalSignature");
    }
    List<X509Certificate> path = below(root, chain);
    List<X509Certificate> whole = Stream.concat(path.stream(), Stream.of(root)).toList();
    try {
      for (X509Certificate certificate : whole) {
        certificate.checkValidity(Date.from(now));
      }
      if (!path.isEmpty() && GOOD_PATHS.getIfPresent(whole) == null) {
        var rules = new PKIXParameters(Set.of(new TrustAnchor(root, null)));
        rules.setRevocationEnabled(false);
        rules.setDate(Date.from(now));
        CertPathValidator.getInstance("PKIX")
            .validate(Certificates.factory().generateCertPath(path), rules);
        GOOD_PATHS.put(whole, true);
      }
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.of("the chain is not valid: " + e.getMessage());
    }
  }

  /** The part of a chain that a root vouches for. */
  public static List<X509Certificate> below(X509Certificate root, List<X509Certificate> chain) {
    return chain.stream().takeWhile(certificate -> !certificate.equals(root)).toList();
  }

  private static void requireUnrevoked(
      X509Certificate certificate, X509Certificate above, Instant now, Fetches fetches) {
    Optional<String> url = listOf(certificate);
    if (url.isEmpty()) {
      return;
    }
    byte[] der = fetches.bytes(url.get(), DocumentSource.Kind.CRL);
    X509CRL list;
    try {
      list = (X509CRL) Certificates.factory().generateCRL(new ByteArrayInputStream(der));
      var known = Map.entry(Encodings.base64Url(Sha.SHA_256.of(der)), above);
      if (GOOD_LISTS.getIfPresent(known) == null) {
        list.verify(above.getPublicKey());
        GOOD_LISTS.put(known, true);
      }
    } catch (GeneralSecurityException e) {
      throw Failure.invalid(Fetches.shown(url.get()) + " is no CRL of its certificate's issuer");
    }
    if (list.isRevoked(certificate)) {
      throw Failure.invalid("the certificate of the key that signed it is revoked");
    }
    if (list.getNextUpdate() != null && list.getNextUpdate().toInstant().isBefore(now)) {
      throw Failure.invalid("the CRL at " + Fetches.shown(url.get()) + " is out of date");
    }
  }

  private static Optional<String> listOf(X509Certificate certificate) {
    byte[] extension = certificate.getExtensionValue(Extension.cRLDistributionPoints.getId());
    if (extension == null) {
      return Optional.empty();
    }
    return Stream.of(
            CRLDistPoint.getInstance(ASN1OctetString.getInstance(extension).getOctets())
                .getDistributionPoints())
        .flatMap(point -> Stream.ofNullable(point.getDistributionPoint()))
        .flatMap(
            point ->
                point.getName() instanceof GeneralNames names
                    ? Stream.of(names.getNames())
                    : Stream.empty())
        .filter(name -> name.getTagNo() == GeneralName.uniformResourceIdentifier)
        .map(name -> name.getName().toString())
        .filter(Members::isWebUrl)
        .findFirst();
  }
}
