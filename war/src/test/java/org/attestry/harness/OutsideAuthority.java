package org.attestry.harness;

import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.CertificateAuthority;
import org.attestry.formats.x509.Certificates;

/** Somebody else's certificate authority. */
public final class OutsideAuthority {
  private final Instant from = Instant.now().minusSeconds(60);
  private final Instant until = from.plus(Duration.ofDays(30));
  private final CertificateAuthority authority =
      CertificateAuthority.create(SoftwareKey.generate(KeyType.P_256), "Outside root", from, until);

  /** In PEM. */
  public String root() {
    return Certificates.pem(authority.root());
  }

  public X509Certificate certify(VerifyingKey key, String issuer, String crl) {
    return authority.leaf(key, "Outside leaf", URI.create(issuer), URI.create(crl), from, until);
  }

  public byte[] emptyCrl() {
    return authority.crl(Map.of(), from, until);
  }
}
