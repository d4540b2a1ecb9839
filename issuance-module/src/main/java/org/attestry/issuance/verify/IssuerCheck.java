package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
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

  Check of(Proven proven) {
    try {
      return dids.methodOf(proven.issuer(), proven.signer()).isPresent()
          ? Check.PASSED
          : Check.failed(
              "Invalid Proof: the credential was changed, or was not signed by its issuer");
    } catch (Failure unsupported) {
      return Check.failed("Invalid Proof: /issuer: " + unsupported.getMessage());
    } catch (CallFailed e) {
      return Check.unknown("Invalid Proof: the issuer's DID cannot be resolved: " + e.getMessage());
    }
  }
}
