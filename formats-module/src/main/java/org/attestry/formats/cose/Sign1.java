package org.attestry.formats.cose;

import com.upokecenter.cbor.CBORObject;
import com.upokecenter.cbor.CBORType;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.issuer.SignedMessage;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.failure.Failure;

/** A COSE_Sign1 (RFC 9052): {@code [protected header, other header, payload, signature]}. */
public final class Sign1 {
  private static final int ALG = 1;
  private static final int CRIT = 2;
  private static final int TYP = 16;
  private static final int X5CHAIN = 33;
  private static final int TAG = 18;

  /** By their JOSE names. */
  private static final Map<String, Integer> ALGORITHMS =
      Map.of("ES256", -7, "EdDSA", -8, "ES384", -35, "ES512", -36, "ES256K", -47);

  /** The numbers of RFC 9864, which also name the curve. */
  private static final Map<Integer, String> WITH_CURVE =
      Map.of(-9, "ES256", -19, "EdDSA", -51, "ES384", -52, "ES512");

  private final List<Cbor> parts;
  private final Cbor header;

  /** Reads one with or without its tag. */
  public Sign1(Cbor item) {
    this.parts = item.items();
    if (parts.size() != 4) {
      throw item.expected("a COSE_Sign1");
    }
    this.header = parts.get(0).decoded("the protected header");
  }

  /** Signs as an mdoc's issuer does: no tag, and the certificates beside the signed header. */
  public static CBORObject document(byte[] payload, Signer signer) {
    return sign(CBORObject.NewMap(), withChain(signer), payload, signer);
  }

  /** Signs a CWT: tagged, with its media type and the certificates in the signed header. */
  public static byte[] token(String mediaType, CBORObject claims, Signer signer) {
    CBORObject header = withChain(signer).Add(TYP, mediaType);
    return sign(header, CBORObject.NewMap(), claims.EncodeToBytes(), signer)
        .WithTag(TAG)
        .EncodeToBytes();
  }

  public Cbor payload(String name) {
    return parts.get(2).decoded(name);
  }

  /** The media type in the signed header; empty text if it has none. */
  public String type() {
    return header
        .find(TYP, "typ")
        .filter(type -> type.is(CBORType.TextString))
        .map(Cbor::text)
        .orElse("");
  }

  /** The signer's certificates, from either header, leaf first. */
  public List<X509Certificate> chain() {
    return Certificates.chainOf(
        header
            .find(X5CHAIN, "x5chain")
            .or(() -> parts.get(1).find(X5CHAIN, "x5chain"))
            .map(chain -> chain.is(CBORType.Array) ? chain.items() : List.of(chain))
            .orElse(List.of())
            .stream()
            .map(Cbor::bytes)
            .toList());
  }

  /** Checks that a key of this party signed its payload, in the way that a token is checked. */
  public Signatory signer(String party, Examination examination) {
    byte[] message = message(parts.get(0).bytes(), parts.get(2).bytes());
    return new SignedMessage(algorithm(), message, parts.get(3).bytes(), "", chain())
        .signer(party, PublishedKeys.ASSERTION, true, examination);
  }

  /** Whether this key signed a payload that the checker has built for itself. */
  public boolean signs(byte[] detached, VerifyingKey key, Examination examination) {
    return examination.verifies(
        key, algorithm(), message(parts.get(0).bytes(), detached), parts.get(3).bytes());
  }

  private String algorithm() {
    if (header.find(CRIT, "crit").isPresent()) {
      throw Failure.invalid("the signature's header asks for an extension that is not supported");
    }
    int number = header.get(ALG, "alg").number();
    return ALGORITHMS.entrySet().stream()
        .filter(known -> known.getValue() == number)
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Optional.ofNullable(WITH_CURVE.get(number)))
        .orElseThrow(() -> Failure.invalid("expected alg to be ECDSA or EdDSA, got " + number));
  }

  private static CBORObject withChain(Signer signer) {
    List<byte[]> chain = signer.certificates().stream().map(Certificates::der).toList();
    return chain.isEmpty()
        ? CBORObject.NewMap()
        : CBORObject.NewMap().Add(X5CHAIN, chain.size() == 1 ? chain.get(0) : chain);
  }

  private static CBORObject sign(
      CBORObject signed, CBORObject unsigned, byte[] payload, Signer signer) {
    byte[] header =
        signed.Add(ALG, ALGORITHMS.get(signer.key().type().algorithm())).EncodeToBytes();
    return CBORObject.NewArray()
        .Add(header)
        .Add(unsigned)
        .Add(payload)
        .Add(signer.sign(message(header, payload)));
  }

  private static byte[] message(byte[] header, byte[] payload) {
    return CBORObject.NewArray()
        .Add("Signature1")
        .Add(header)
        .Add(new byte[0])
        .Add(payload)
        .EncodeToBytes();
  }
}
