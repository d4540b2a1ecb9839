package org.attestry.wallets.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.List;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.source.Fetches;
import org.attestry.formats.x509.Certificates;
import org.attestry.formats.x509.Chains;
import org.attestry.formats.x509.TrustedRoot;
import org.attestry.kernel.failure.Failure;

/** Checks a token that is no credential, such as an attestation, by its certificates. */
@Singleton
public class CertifiedTokens {
  private final OutsideDocuments outside;
  private final Clock clock;

  @Inject
  CertifiedTokens(OutsideDocuments outside, Clock clock) {
    this.outside = outside;
    this.clock = clock;
  }

  /** Throws a {@code Failure} unless its {@code x5c} leads to a root, and that leaf signed it. */
  public void require(Jws token, List<X509Certificate> roots) {
    List<X509Certificate> chain =
        Members.texts(token.header(), "x5c").stream()
            .limit(Certificates.MAX_CHAIN)
            .map(Encodings::fromAnyBase64)
            .map(Certificates::fromDer)
            .toList();
    var examination = new Examination(Inquiry.at(clock), new Fetches(outside.visit()));
    List<TrustedRoot> trusted =
        roots.stream().map(root -> new TrustedRoot(root, anyone -> true)).toList();
    if (chain.isEmpty()
        || Chains.rootOf(chain, "", trusted, clock.instant(), examination.fetches()).isEmpty()) {
      throw Failure.invalid("its x5c is no valid chain to a root that this project trusts");
    }
    if (!token.isSignedBy(Certificates.keyOf(chain.get(0)), examination)) {
      throw Failure.invalid("its signature is not by its certificate's key");
    }
  }
}
