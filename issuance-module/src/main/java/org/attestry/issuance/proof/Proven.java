package org.attestry.issuance.proof;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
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
  private static final int MAX_PROOFS = 8;

  private final Did issuer;
  private final String method;
  private final Address signer;
  private final byte[] digest;

  private Proven(Did issuer, String method, Address signer, byte[] digest) {
    this.issuer = issuer;
    this.method = method;
    this.signer = signer;
    this.digest = digest;
  }

  /**
   * Checks the only proof. Whether the signer may speak for the issuer is for the caller to find
   * out.
   *
   * @throws Failure saying what is wrong with it
   */
  public static Proven check(JsonObject credential) {
    List<Proven> proofs = checkEach(credential);
    if (proofs.size() > 1) {
      throw Failure.invalid("/proof", "expected one proof, got " + proofs.size());
    }
    return proofs.get(0);
  }

  /** As {@link #check}, where there may be a list of proofs. Each has to be good. */
  public static List<Proven> checkEach(JsonObject credential) {
    List<JsonValue> proofs = Documents.findOneOrMany(credential, "proof");
    if (proofs.isEmpty() || !proofs.stream().allMatch(JsonObject.class::isInstance)) {
      throw Failure.invalid("/proof", "expected an object, or a list of them");
    }
    if (proofs.size() > MAX_PROOFS) {
      throw Failure.invalid("/proof", "has more than the limit of " + MAX_PROOFS + " proofs");
    }
    return proofs.stream().map(proof -> check(credential, proof.asJsonObject())).toList();
  }

  private static Proven check(JsonObject credential, JsonObject proof) {
    requireText(proof, "type", Signable.PROOF_TYPE);
    Did issuer = Failure.at("/issuer", () -> Did.parse(issuerOf(credential).orElse("")));
    String method = Documents.findText(proof, "verificationMethod").orElse("");
    requireText(proof, "proofPurpose", Signable.PURPOSE);
    if (!issuer.isSameAs(method.split("#", 2)[0])) {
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
    return new Proven(issuer, method, signer, digest);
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

  /** The verification method that the proof names. */
  public String method() {
    return method;
  }

  public Address signer() {
    return signer;
  }

  /** The hash that was signed, in hex. */
  public String digest() {
    return Hex.of(digest);
  }

  private static TypedData typedData(JsonObject credential, JsonObject proof) {
    // The suite's earlier drafts, which Disco, SpruceID and Gitcoin follow, have other names.
    String options = nameIn(proof, "eip712", "eip712Domain");
    String structs = nameIn(proof.getOrDefault(options, JsonValue.NULL), "types", "messageSchema");
    JsonObject typesJson = object(proof, options, structs);
    Structs types =
        Failure.at("/proof/" + options + "/" + structs, () -> KnownStructs.read(typesJson));
    if (Documents.findText(proof, options, "primaryType")
        .filter(named -> !named.equals(types.primary()))
        .isPresent()) {
      throw Failure.invalid("/proof/" + options + "/primaryType", "expected " + types.primary());
    }
    JsonObjectBuilder message = Documents.object(credential).remove("proof");
    if (types.membersOf(types.primary()).orElseThrow().stream()
        .anyMatch(member -> member.name().equals("proof"))) {
      // The W3C draft of this suite signs the proof's options too, which Crossmint and we do not.
      message.add("proof", Documents.object(proof).remove("proofValue").remove(options));
    }
    return new TypedData(object(proof, options, "domain"), types, message.build());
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

  private static String nameIn(JsonValue members, String usual, String earlier) {
    return Documents.find(members, usual).isEmpty() && Documents.find(members, earlier).isPresent()
        ? earlier
        : usual;
  }

  private static JsonObject object(JsonObject proof, String... path) {
    return Documents.findObject(proof, path)
        .orElseThrow(
            () -> Failure.invalid("/proof/" + String.join("/", path), "expected an object"));
  }

  private static void requireText(JsonObject proof, String name, String expected) {
    if (Documents.findText(proof, name).filter(expected::equals).isEmpty()) {
      throw Failure.invalid("/proof/" + name, "expected " + expected);
    }
  }
}
