package org.attestry.issuance.proof;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Signature;
import org.attestry.issuance.eip712.Coverage;
import org.attestry.issuance.eip712.KnownStructs;
import org.attestry.issuance.eip712.Structs;
import org.attestry.issuance.eip712.TypedData;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** A credential of which every member outside its proof was signed by one key. */
public final class Proven {
  private final Did issuer;
  private final Address signer;
  private final byte[] digest;

  private Proven(Did issuer, Address signer, byte[] digest) {
    this.issuer = issuer;
    this.signer = signer;
    this.digest = digest;
  }

  /**
   * Checks a proof. Whether the signer may speak for the issuer is for the caller to find out.
   *
   * @throws Failure saying what is wrong with it
   */
  public static Proven check(JsonObject credential) {
    Did issuer = Failure.at("/issuer", () -> Did.parse(issuerOf(credential).orElse("")));
    JsonObject proof = object(credential, "proof");
    requireText(proof, "type", Signable.PROOF_TYPE);
    requireText(proof, "proofPurpose", Signable.PURPOSE);
    if (!issuer.isSameAs(
        Documents.findText(proof, "verificationMethod").orElse("").split("#", 2)[0])) {
      throw Failure.invalid("/proof/verificationMethod", "does not belong to the issuer");
    }
    Signature signature =
        Failure.at(
            "/proof/proofValue",
            () -> Signature.parse(Documents.findText(proof, "proofValue").orElse("")));

    TypedData data = typedData(credential, proof);
    byte[] digest = data.digest();
    requireAllSigned(data);
    Address signer =
        signature
            .signerOf(digest)
            .orElseThrow(() -> Failure.invalid("/proof/proofValue", "is no key's signature"));
    return new Proven(issuer, signer, digest);
  }

  /** The issuer that a credential claims, in either of the data model's two forms. */
  public static Optional<String> issuerOf(JsonObject credential) {
    return Documents.findText(credential, "issuer", "id")
        .or(() -> Documents.findText(credential, "issuer"));
  }

  public static JsonObject withoutProof(JsonObject credential) {
    return Documents.object(credential).remove("proof").build();
  }

  public Did issuer() {
    return issuer;
  }

  public Address signer() {
    return signer;
  }

  /** The hash that was signed, in hex. */
  public String digest() {
    return Hex.of(digest);
  }

  private static TypedData typedData(JsonObject credential, JsonObject proof) {
    JsonObject typesJson = object(credential, "proof", "eip712", "types");
    Structs types = Failure.at("/proof/eip712/types", () -> KnownStructs.read(typesJson));
    if (Documents.findText(proof, "eip712", "primaryType")
        .filter(named -> !named.equals(types.primary()))
        .isPresent()) {
      throw Failure.invalid("/proof/eip712/primaryType", "expected " + types.primary());
    }
    JsonObjectBuilder message = Documents.object(credential).remove("proof");
    if (types.membersOf(types.primary()).orElseThrow().stream()
        .anyMatch(member -> member.name().equals("proof"))) {
      // The W3C draft of this suite signs the proof's options too, which Crossmint and we do not.
      message.add("proof", Documents.object(proof).remove("proofValue").remove("eip712"));
    }
    return new TypedData(object(credential, "proof", "eip712", "domain"), types, message.build());
  }

  private static void requireAllSigned(TypedData data) {
    Optional<Place> untyped = Coverage.untypedMember(data.types(), data.message());
    Optional<String> salt = Documents.findText(data.domain(), "salt");
    boolean ours =
        Documents.findText(data.domain(), "name").filter(Signable.DOMAIN_NAME::equals).isPresent();
    // Our salt is checked even when all is typed, or deleting the untyped members would pass.
    if (salt.isPresent() && (ours || untyped.isPresent())) {
      if (!salt.get().equalsIgnoreCase(Salt.of(data.message()))) {
        throw Failure.invalid(
            "the credential differs from the one whose hash was signed as the salt");
      }
    } else if (untyped.isPresent()) {
      throw untyped.get().invalid("is not covered by the signature");
    }
  }

  private static JsonObject object(JsonObject credential, String... path) {
    return Documents.findObject(credential, path)
        .orElseThrow(() -> Failure.invalid("/" + String.join("/", path), "expected an object"));
  }

  private static void requireText(JsonObject proof, String name, String expected) {
    if (Documents.findText(proof, name).filter(expected::equals).isEmpty()) {
      throw Failure.invalid("/proof/" + name, "expected " + expected);
    }
  }
}
