package org.attestry.formats.integrity;

import jakarta.json.JsonObject;
import org.attestry.formats.format.Signatory;

/**
 * A kind of embedded proof that lives outside this module, such as EthereumEip712Signature2021. It
 * then counts wherever ours do: in presentations, proof sets and status lists. The data model's
 * rules are not applied to a credential that has only such proofs.
 */
public interface ProofChecker {
  /** The verdict's {@code format}. */
  String format();

  boolean reads(JsonObject proof);

  /**
   * Checks that the proof covers every member of the JSON outside {@code proof}, and that its key
   * is the controller's and is not compromised. It is never asked about a presentation's own proof.
   *
   * @param credential with this one proof as its {@code proof}
   * @return whose key signed; the controller as the credential's {@code issuer} spells it
   * @throws Failure saying what is wrong
   */
  Signatory check(JsonObject credential);
}
