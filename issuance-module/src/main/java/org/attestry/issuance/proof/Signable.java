package org.attestry.issuance.proof;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.Signature;
import org.attestry.issuance.eip712.Coverage;
import org.attestry.issuance.eip712.Structs;
import org.attestry.issuance.eip712.TypeDerivation;
import org.attestry.issuance.eip712.TypedData;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.definition.Definition;
import org.attestry.types.envelope.Envelope;

/** A credential that is ready to be signed, by whoever holds the issuer's key. */
public final class Signable {
  static final String PROOF_TYPE = "EthereumEip712Signature2021";
  static final String PURPOSE = "assertionMethod";
  static final String DOMAIN_NAME = "Attestry";
  private static final String PRIMARY = "VerifiableCredential";

  private final TypedData data;
  private final byte[] digest;

  private final Envelope envelope;

  private Signable(TypedData data, Envelope envelope) {
    this.envelope = envelope;
    this.data = data;
    this.digest = data.digest();
  }

  /**
   * Types the credential, and salts the domain if any of it is left untyped.
   *
   * @param declared the structs of a field list's subject; empty for other types
   */
  public static Signable of(JsonObject credential, Map<String, List<Member>> declared) {
    return of(credential, declared, Envelope.current(PRIMARY));
  }

  /** The same for a credential of a type, which also says how its proof is attached. */
  public static Signable of(JsonObject credential, Definition type) {
    return of(credential, type.declaredStructs(), type.envelope());
  }

  private static Signable of(
      JsonObject credential, Map<String, List<Member>> declared, Envelope envelope) {
    Structs types = TypeDerivation.of(PRIMARY, credential, declared);
    JsonObjectBuilder domain = Documents.object().add("name", DOMAIN_NAME).add("version", "1");
    if (Coverage.untypedMember(types, credential).isPresent()) {
      domain.add("salt", Salt.of(credential));
    }
    return new Signable(new TypedData(domain.build(), types, credential), envelope);
  }

  public byte[] digest() {
    return digest.clone();
  }

  /** What ethers' {@code signTypedData} takes. */
  public TypedData data() {
    return data;
  }

  public Signed signedBy(KeyPair key, Did issuer, Instant created) {
    return signedWith(key.sign(digest), key.address(), issuer.methodOf(key.address()), created);
  }

  /** The caller has checked that the signature is this signer's, under this verification method. */
  public Signed signedWith(Signature signature, Address signer, String method, Instant created) {
    JsonObjectBuilder proof =
        Documents.object()
            .add("type", PROOF_TYPE)
            .add("created", Timestamps.format(created))
            .add("proofPurpose", PURPOSE)
            .add("verificationMethod", method)
            .add("proofValue", signature.toString())
            .add(
                "eip712",
                Documents.object()
                    .add("domain", data.domain())
                    .add("types", data.types().toJson())
                    .add("primaryType", PRIMARY));
    return new Signed(envelope.withProof(data.message(), proof.build()), digest, signer);
  }
}
