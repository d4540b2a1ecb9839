package org.attestry.issuance.issue;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.DidResolver;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Signature;
import org.attestry.issuance.eip712.TypedData;
import org.attestry.issuance.proof.Signable;
import org.attestry.issuance.proof.Signed;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.templates.template.Signer;

/** Asks an issuer's endpoint for a signature. Of its answer, only the signature is trusted. */
@Singleton
class DelegatedSigner {

  private final Outbound outbound;
  private final DidResolver dids;
  private final Clock clock;

  @Inject
  DelegatedSigner(Outbound outbound, DidResolver dids, Clock clock) {
    this.outbound = outbound;
    this.dids = dids;
    this.clock = clock;
  }

  Signed sign(Signer.Delegated signer, Signable signable) throws CallFailed {
    Signature signature = ask(signer, signable);
    Address key =
        signature
            .signerOf(signable.digest())
            .orElseThrow(() -> CallFailed.lasting("the signer's signature is no key's"));
    String method =
        methodOf(signer.issuer(), key)
            .orElseThrow(
                () ->
                    CallFailed.lasting(
                        "the signature recovers to %s, which is not a key of %s: the signer used another key, or signed something other than the domain, types and message that it was sent"
                            .formatted(key, signer.issuer())));
    return signable.signedWith(signature, key, method, clock.instant());
  }

  private Signature ask(Signer.Delegated signer, Signable signable) throws CallFailed {
    TypedData data = signable.data();
    JsonObject payload =
        Documents.object()
            .add("issuer", signer.issuer().value())
            .add("domain", data.domain())
            .add("types", data.types().toJson())
            .add("message", data.message())
            .add("token", signer.token().reveal())
            .build();
    try {
      JsonValue answer =
          outbound
              .post(signer.endpoint(), Documents.bytes(payload), Map.of(), Outbound.TIME_LIMIT)
              .json();
      return Signature.normalise(Documents.findText(answer, "signature").orElse(""));
    } catch (CallFailed e) {
      throw e.about("the signing endpoint failed");
    } catch (Failure malformed) {
      throw CallFailed.lasting(
          "the signer's answer has no usable signature: " + malformed.getMessage());
    }
  }

  private Optional<String> methodOf(Did issuer, Address key) throws CallFailed {
    try {
      return dids.methodOf(issuer, key);
    } catch (CallFailed e) {
      throw e.about("the document of " + issuer + " cannot be fetched");
    }
  }
}
