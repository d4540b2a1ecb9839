package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.attestry.identity.did.DidResolver;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.outbound.CallFailed;

/** Checks that the key which made a proof speaks for the issuer. */
@Singleton
class IssuerCheck {

  private final DidResolver dids;

  @Inject
  IssuerCheck(DidResolver dids) {
    this.dids = dids;
  }

  /** Every proof has to be the issuer's. */
  Check of(List<Proven> proofs) {
    return proofs.stream()
        .map(this::of)
        .filter(check -> check.error().isPresent())
        .findFirst()
        .orElse(Check.PASSED);
  }

  private Check of(Proven proven) {
    try {
      if (dids.methodOf(proven.issuer(), proven.signer()).isPresent()) {
        return Check.PASSED;
      }
      return Check.failed(
          dids.knows(proven.issuer(), proven.method())
              ? "Invalid Proof: the credential was changed, or was not signed by its issuer"
              : "Invalid Proof: it was not signed by its issuer, as far as can be told: their DID document has no usable key under the proof's verificationMethod. It has to be a current secp256k1 key or account, listed in assertionMethod");
    } catch (Failure unsupported) {
      return Check.failed("Invalid Proof: /issuer: " + unsupported.getMessage());
    } catch (CallFailed e) {
      return Check.unknown("Invalid Proof: the issuer's DID cannot be resolved: " + e.getMessage());
    }
  }
}
