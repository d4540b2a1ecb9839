package org.attestry.formats.issuer;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.key.Accounts;
import org.attestry.formats.source.Fetches;
import org.attestry.formats.x509.Certificates;
import org.attestry.formats.x509.Chains;
import org.attestry.kernel.failure.Failure;

/** A signature of JOSE or COSE, with what its header says of the key. */
public final class SignedMessage {
  private static final String ETHEREUM = "did:pkh:eip155:";

  private final String algorithm;
  private final byte[] message;
  private final byte[] signature;
  private final String keyId;
  private final List<X509Certificate> chain;

  /**
   * Takes the parts as they are, and checks nothing yet.
   *
   * @param algorithm by its JOSE name
   * @param keyId empty text if there is none
   */
  public SignedMessage(
      String algorithm,
      byte[] message,
      byte[] signature,
      String keyId,
      List<X509Certificate> chain) {
    this.algorithm = algorithm;
    this.message = message;
    this.signature = signature;
    this.keyId = keyId;
    this.chain = chain;
  }

  /**
   * Checks that a key of this party made it: one with a chain to a trusted root, or else one that
   * the party publishes for the purpose.
   *
   * @param metadataFirst as {@link PublishedKeys#of} takes it
   */
  public Signatory signer(
      String party, String purpose, boolean metadataFirst, Examination examination) {
    return certified(party, examination)
        .map(List::of)
        .orElseGet(() -> published(party, purpose, metadataFirst, examination))
        .stream()
        .filter(
            candidate ->
                examination.verifies(candidate.key().orElseThrow(), algorithm, message, signature))
        .findFirst()
        .orElseThrow(
            () -> Failure.invalid("the signature is not by a key of " + Fetches.shown(party)));
  }

  private Optional<Signatory> certified(String party, Examination examination) {
    Inquiry inquiry = examination.inquiry();
    return chain.isEmpty()
        ? Optional.empty()
        : Chains.rootOf(chain, party, inquiry.roots(), inquiry.now(), examination.fetches())
            .map(
                root ->
                    new Signatory(
                        party,
                        keyId,
                        Optional.of(Certificates.keyOf(chain.get(0))),
                        Optional.of(root),
                        Chains.below(root, chain)));
  }

  private List<Signatory> published(
      String party, String purpose, boolean metadataFirst, Examination examination) {
    if (party.startsWith(ETHEREUM)) {
      return Accounts.keyOf(party.substring(party.lastIndexOf(':') + 1), message, signature)
          .stream()
          .map(key -> Signatory.of(party, keyId, key))
          .toList();
    }
    try {
      return new PublishedKeys(examination).of(party, keyId, purpose, metadataFirst);
    } catch (Failure failure) {
      throw chain.isEmpty()
          ? failure
          : Failure.invalid(
              "its certificates are not a valid chain to a root that is trusted for its issuer, and "
                  + failure.getMessage());
    }
  }
}
