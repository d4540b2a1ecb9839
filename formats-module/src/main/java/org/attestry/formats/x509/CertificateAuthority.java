package org.attestry.formats.x509;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.TreeMap;
import org.attestry.formats.codec.Salts;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERPrintableString;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.GeneralNamesBuilder;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.bc.BcX509ExtensionUtils;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.bouncycastle.util.IPAddress;

/** A root that signs leaves and a revocation list, with nothing between them. */
public final class CertificateAuthority {
  private static final int MAX_NAME = 63;
  private static final int SERIAL_BYTES = 16;

  /**
   * Readers of mdocs refuse a certificate without a country. This code stands for an unknown one.
   */
  private static final DERPrintableString COUNTRY = new DERPrintableString("ZZ");

  private final Signer signer;
  private final X509Certificate root;

  /** The authority that {@link #create} once made for this key. */
  public CertificateAuthority(Signer signer, X509Certificate root) {
    if (!Certificates.keyOf(root).equals(signer.key())) {
      throw new IllegalArgumentException("The root certificate is not for the signer's key");
    }
    this.signer = signer;
    this.root = root;
  }

  /** A new authority, with a self-signed root. */
  public static CertificateAuthority create(
      Signer signer, String name, Instant from, Instant until) {
    X509v3CertificateBuilder root =
        certificate(named(name), named(name), signer.key(), from, until)
            .with(Extension.basicConstraints, true, new BasicConstraints(0))
            .with(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign))
            .builder();
    return new CertificateAuthority(signer, sign(root, signer));
  }

  /** A request, as PEM, that an outside authority certify the signer's key for an https issuer. */
  public static String request(Signer signer, String name, URI issuer) {
    var names = extension(Extension.subjectAlternativeName, false, alternativeNames(issuer));
    var request =
        new PKCS10CertificationRequestBuilder(named(name), info(signer.key()))
            .addAttribute(PKCSObjectIdentifiers.pkcs_9_at_extensionRequest, new Extensions(names))
            .build(new X509Signing(signer));
    return Certificates.pem("CERTIFICATE REQUEST", der(request.toASN1Structure()));
  }

  public X509Certificate root() {
    return root;
  }

  /**
   * A certificate for a key that signs credentials.
   *
   * @param name its common name, which has to differ from the root's
   * @param issuer the https issuer; wallets want it and its host among the alternative names
   * @param crl where {@link #crl} is served
   */
  public X509Certificate leaf(
      VerifyingKey key, String name, URI issuer, URI crl, Instant from, Instant until) {
    var point =
        new DistributionPoint(new DistributionPointName(new GeneralNames(uri(crl))), null, null);
    return sign(
        certificate(rootName(), named(name), key, from, until)
            .with(Extension.basicConstraints, true, new BasicConstraints(false))
            .with(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
            .with(Extension.authorityKeyIdentifier, false, authorityKey())
            .with(Extension.subjectAlternativeName, false, alternativeNames(issuer))
            .with(
                Extension.cRLDistributionPoints,
                false,
                new CRLDistPoint(new DistributionPoint[] {point}))
            .builder(),
        signer);
  }

  /**
   * The revocation list, as DER. Its number is the time in milliseconds, so it only grows.
   *
   * @param compromised when the key of each serial number was found to be compromised
   */
  public byte[] crl(Map<BigInteger, Instant> compromised, Instant now, Instant nextUpdate) {
    var list =
        new X509v2CRLBuilder(rootName(), Date.from(now)).setNextUpdate(Date.from(nextUpdate));
    new TreeMap<>(compromised)
        .forEach((serial, at) -> list.addCRLEntry(serial, Date.from(at), CRLReason.keyCompromise));
    try {
      return list.addExtension(Extension.authorityKeyIdentifier, false, authorityKey())
          .addExtension(
              Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(now.toEpochMilli())))
          .build(new X509Signing(signer))
          .getEncoded();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Draft(X509v3CertificateBuilder builder) {
    Draft with(ASN1ObjectIdentifier id, boolean critical, ASN1Encodable value) {
      try {
        return new Draft(builder.addExtension(id, critical, value));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static Draft certificate(
      X500Name issuer, X500Name subject, VerifyingKey key, Instant from, Instant until) {
    var serial = new BigInteger(1, Salts.of(SERIAL_BYTES));
    return new Draft(
            new X509v3CertificateBuilder(
                issuer, serial, Date.from(from), Date.from(until), subject, info(key)))
        .with(
            Extension.subjectKeyIdentifier,
            false,
            new BcX509ExtensionUtils().createSubjectKeyIdentifier(info(key)));
  }

  private static X509Certificate sign(X509v3CertificateBuilder draft, Signer signer) {
    return Certificates.fromDer(der(draft.build(new X509Signing(signer)).toASN1Structure()));
  }

  private AuthorityKeyIdentifier authorityKey() {
    return new BcX509ExtensionUtils().createAuthorityKeyIdentifier(info(signer.key()));
  }

  private X500Name rootName() {
    return X500Name.getInstance(root.getSubjectX500Principal().getEncoded());
  }

  private static X500Name named(String name) {
    var common = new DERUTF8String(Documents.shorten(name, MAX_NAME));
    return new X500Name(new RDN[] {new RDN(BCStyle.C, COUNTRY), new RDN(BCStyle.CN, common)});
  }

  private static GeneralNames alternativeNames(URI issuer) {
    String host = issuer.getHost().replaceAll("[\\[\\]]", "");
    var names = new GeneralNamesBuilder().addName(uri(issuer));
    if (IPAddress.isValid(host)) {
      names.addName(new GeneralName(GeneralName.iPAddress, host));
    }
    // Wallets look for a host among the DNS names only, also the 127.0.0.1 of a first trial.
    if (!IPAddress.isValid(host) || host.startsWith("127.")) {
      names.addName(new GeneralName(GeneralName.dNSName, host));
    }
    return names.build();
  }

  private static GeneralName uri(URI uri) {
    return new GeneralName(GeneralName.uniformResourceIdentifier, uri.toASCIIString());
  }

  private static SubjectPublicKeyInfo info(VerifyingKey key) {
    return SubjectPublicKeyInfo.getInstance(key.spki());
  }

  private static Extension extension(
      ASN1ObjectIdentifier id, boolean critical, ASN1Encodable value) {
    return new Extension(id, critical, der(value));
  }

  private static byte[] der(ASN1Encodable value) {
    try {
      return value.toASN1Primitive().getEncoded("DER");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
