package org.attestry.formats.x509;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.operator.ContentSigner;

/** Lets Bouncy Castle sign one structure with a {@link Signer}. */
final class X509Signing implements ContentSigner {
  private final ByteArrayOutputStream message = new ByteArrayOutputStream();
  private final Signer signer;

  X509Signing(Signer signer) {
    this.signer = signer;
  }

  @Override
  public AlgorithmIdentifier getAlgorithmIdentifier() {
    return new AlgorithmIdentifier(
        switch (signer.key().type()) {
          case ED25519 -> new ASN1ObjectIdentifier("1.3.101.112");
          case P_256, SECP256K1 -> X9ObjectIdentifiers.ecdsa_with_SHA256;
          case P_384 -> X9ObjectIdentifiers.ecdsa_with_SHA384;
          case P_521 -> X9ObjectIdentifiers.ecdsa_with_SHA512;
          case RSA -> throw new IllegalArgumentException("A signer's key is not RSA");
        });
  }

  @Override
  public OutputStream getOutputStream() {
    return message;
  }

  @Override
  public byte[] getSignature() {
    byte[] raw = signer.sign(message.toByteArray());
    if (signer.key().type() == KeyType.ED25519) {
      return raw;
    }
    int half = raw.length / 2;
    ASN1Encodable[] pair = {
      new ASN1Integer(new BigInteger(1, raw, 0, half)),
      new ASN1Integer(new BigInteger(1, raw, half, half))
    };
    try {
      return new DERSequence(pair).getEncoded();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
