package org.attestry.formats.x509;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.Extension;

/** Reads and writes certificates. What comes from outside and is wrong gets a {@code Failure}. */
public final class Certificates {
  /** No chain is longer. */
  public static final int MAX_CHAIN = 6;

  private static final int MAX_BYTES = 16 * 1024;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*+)-----END CERTIFICATE-----");

  private Certificates() {}

  public static X509Certificate fromDer(byte[] der) {
    try {
      if (der.length <= MAX_BYTES) {
        return (X509Certificate) factory().generateCertificate(new ByteArrayInputStream(der));
      }
    } catch (CertificateException e) {
      throw Failure.invalid("expected an X.509 certificate");
    }
    throw Failure.invalid("a certificate is larger than the limit of 16 KiB");
  }

  /** The chain in a signature's header, which may be empty. */
  public static List<X509Certificate> chainOf(List<byte[]> ders) {
    if (ders.size() > MAX_CHAIN) {
      throw Failure.invalid("its chain has more than the limit of " + MAX_CHAIN + " certificates");
    }
    return ders.stream().map(Certificates::fromDer).toList();
  }

  /** The one or more certificates in a text, in their order. */
  public static List<X509Certificate> fromPem(String pem) {
    List<X509Certificate> found =
        BLOCK
            .matcher(pem)
            .results()
            .limit(MAX_CHAIN + 1)
            .map(block -> fromDer(Encodings.fromAnyBase64(block.group(1).replaceAll("\\s", ""))))
            .toList();
    if (found.isEmpty() || found.size() > MAX_CHAIN) {
      throw Failure.invalid("expected 1 to " + MAX_CHAIN + " PEM blocks that BEGIN CERTIFICATE");
    }
    return found;
  }

  public static byte[] der(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String pem(X509Certificate certificate) {
    return pem("CERTIFICATE", der(certificate));
  }

  public static VerifyingKey keyOf(X509Certificate certificate) {
    return VerifyingKey.fromSpki(certificate.getPublicKey().getEncoded());
  }

  /** In base64url, the identifier that a certificate gives for the key that signed it. */
  public static Optional<String> authorityKeyId(X509Certificate certificate) {
    try {
      return Optional.ofNullable(
              certificate.getExtensionValue(Extension.authorityKeyIdentifier.getId()))
          .map(value -> ASN1OctetString.getInstance(value).getOctets())
          .map(value -> AuthorityKeyIdentifier.getInstance(value).getKeyIdentifierOctets())
          .map(Encodings::base64Url);
    } catch (IllegalArgumentException | IllegalStateException unreadable) {
      return Optional.empty();
    }
  }

  /** Whom a certificate names: its first URI, else its first host as an https URL, else its DN. */
  public static String subjectOf(X509Certificate certificate) {
    try {
      var names =
          Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of());
      return Stream.concat(
              names.stream().filter(name -> name.get(0).equals(6)).map(name -> "" + name.get(1)),
              names.stream()
                  .filter(name -> name.get(0).equals(2))
                  .map(name -> "https://" + name.get(1)))
          .findFirst()
          .orElseGet(() -> certificate.getSubjectX500Principal().getName());
    } catch (CertificateException e) {
      throw Failure.invalid("a certificate's alternative names cannot be read");
    }
  }

  /**
   * Checks the chain that an outside authority made for a key: it starts with that key, each
   * certificate is signed by the next, and all are in date.
   *
   * @return the chain as tokens carry it, without a root
   */
  public static List<X509Certificate> chainFor(VerifyingKey key, String pem, Instant now) {
    List<X509Certificate> chain = fromPem(pem);
    X509Certificate last = chain.get(chain.size() - 1);
    if (!keyOf(chain.get(0)).equals(key)) {
      throw Failure.invalid("the first certificate is not for this key; put the leaf first");
    }
    if (isSelfIssued(chain.get(0))) {
      throw Failure.invalid("the first certificate is self-signed, which wallets refuse");
    }
    Chains.fault(chain, last, now)
        .ifPresent(
            fault -> {
              throw Failure.invalid(fault);
            });
    return isSelfIssued(last) ? chain.subList(0, chain.size() - 1) : chain;
  }

  static String pem(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label);
  }

  static CertificateFactory factory() throws CertificateException {
    return CertificateFactory.getInstance("X.509");
  }

  private static boolean isSelfIssued(X509Certificate certificate) {
    return certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal());
  }
}
