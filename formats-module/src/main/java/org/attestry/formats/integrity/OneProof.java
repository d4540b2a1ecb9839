package org.attestry.formats.integrity;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Checks one embedded proof. Whether its key is the issuer's is for the caller to find out. */
final class OneProof {
  private static final String ED25519_2018 = "Ed25519Signature2018";
  private static final String ED25519_2020 = "Ed25519Signature2020";

  /** The older suites and their contexts, which some issuers leave it to the verifier to add. */
  private static final Map<String, String> OLDER =
      Map.of(
          ED25519_2018,
          "https://w3id.org/security/suites/ed25519-2018/v1",
          ED25519_2020,
          "https://w3id.org/security/suites/ed25519-2020/v1",
          "JsonWebSignature2020",
          "https://w3id.org/security/suites/jws-2020/v1");

  private final JsonObject document;
  private final JsonObject proof;
  private final Examination examination;
  private final Fetches fetches;

  OneProof(JsonObject document, JsonObject proof, Examination examination) {
    this.document = document;
    this.proof = proof;
    this.examination = examination;
    this.fetches = examination.fetches();
  }

  /** The name of the proof's suite, if it is one that is read here. */
  static Optional<String> suiteOf(JsonObject proof) {
    String type = Members.text(proof, "type");
    return type.equals(DataIntegrity.TYPE)
        ? Cryptosuite.labelled(Members.text(proof, "cryptosuite")).map(Cryptosuite::label)
        : Optional.of(type).filter(OLDER::containsKey);
  }

  Proven prove() {
    String name =
        suiteOf(proof)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "/proof", "a presentation cannot be proven by a proof of this kind"));
    Optional<Cryptosuite> suite = Cryptosuite.labelled(name);
    if (suite.filter(Cryptosuite::signsJson).isPresent()) {
      return overJson(suite.get());
    }
    if (suite.equals(Optional.of(Cryptosuite.ECDSA_SD_2023))
        && SdProofValue.parse(proof).isBase()) {
      if (!examination.inquiry().acceptsBaseProofs()) {
        throw Failure.invalid(
            "this is the holder's own copy, with a base proof; a verifier needs one derived from it");
      }
      JsonObject whole = new SelectiveDisclosure(fetches).derive(document, proof, List.of(""));
      return new OneProof(document, whole.getJsonObject(DataIntegrity.PROOF), examination).prove();
    }
    return overRdf(name, suite);
  }

  private Proven overJson(Cryptosuite suite) {
    JsonObject config = Members.without(proof, DataIntegrity.VALUE);
    JsonObject signed = document;
    if (proof.containsKey(DataModel.CONTEXT)) {
      List<JsonValue> stated = Documents.findOneOrMany(proof, DataModel.CONTEXT);
      List<JsonValue> contexts = Documents.findOneOrMany(document, DataModel.CONTEXT);
      if (!contexts.subList(0, Math.min(stated.size(), contexts.size())).equals(stated)) {
        throw Failure.invalid("/@context", "does not start with the proof's @context");
      }
      signed = DataModel.withContext(document, requireNonNull(proof.get(DataModel.CONTEXT)));
    }
    Signatory signer = signer(config);
    VerifyingKey key = signer.key().orElseThrow();
    suite.requireFits(key);
    requireGood(verifies(key, ProofConfig.jsonMessage(config, signed, key.type().hash())));
    return Proven.of(Jcs.asSigned(signed).asJsonObject(), List.of(signer), List.of());
  }

  private Proven overRdf(String name, Optional<Cryptosuite> suite) {
    Budget budget = fetches.budget();
    Graph graph = Graph.of(document, fetches);
    Graph config = Failure.at("/proof", () -> config(name));
    JsonObject options = config.signedView(budget);
    if (!suiteOf(options).equals(Optional.of(name))) {
      throw Failure.invalid("/proof", "its contexts make it another kind of proof than it says");
    }
    Signatory signer = signer(options);
    VerifyingKey key = signer.key().orElseThrow();
    suite.ifPresent(known -> known.requireFits(key));
    if (name.startsWith("Ed25519") && key.type() != KeyType.ED25519) {
      throw Failure.invalid(name + " is not signed with a " + key.type().label() + " key");
    }
    Sha sha = suite.isPresent() ? key.type().hash() : Sha.SHA_256;
    byte[] configHash = config.hash(sha, budget);
    if (suite.equals(Optional.of(Cryptosuite.ECDSA_SD_2023))) {
      requireGood(
          new SelectiveDisclosure(fetches)
              .verifies(graph, SdProofValue.parse(proof), configHash, key, examination));
    } else {
      byte[] message = Encodings.join(configHash, graph.hash(sha, budget));
      boolean hasValue = suite.isPresent() || name.equals(ED25519_2020);
      requireGood(hasValue ? verifies(key, message) : verifiesDetached(key, message));
    }
    return Proven.of(graph.signedView(budget), List.of(signer), graph.contexts());
  }

  private Graph config(String suite) {
    try {
      return Graph.of(ProofConfig.forRdf(proof, document), fetches);
    } catch (Failure undefined) {
      if (!OLDER.containsKey(suite)) {
        throw undefined;
      }
      JsonObject config = ProofConfig.forRdf(Members.without(proof, DataModel.CONTEXT), document);
      return Graph.of(ProofConfig.appendContext(config, OLDER.get(suite)), fetches);
    }
  }

  private Signatory signer(JsonObject options) {
    String purpose =
        DataModel.isPresentation(document) ? PublishedKeys.AUTHENTICATION : PublishedKeys.ASSERTION;
    ProofConfig.require(options, purpose, examination);
    String method =
        Members.id(options, "verificationMethod")
            .orElseThrow(
                () -> Failure.invalid("/proof/verificationMethod", "expected a key's URL"));
    return new PublishedKeys(examination).method(method, purpose);
  }

  private boolean verifies(VerifyingKey key, byte[] message) {
    byte[] signature =
        Failure.at(
            "/proof/proofValue",
            () -> Encodings.fromBase58(Members.text(proof, DataIntegrity.VALUE)));
    return examination.verifies(key, key.type().algorithm(), message, signature);
  }

  /** A JWS whose payload is left out, and is signed unencoded (RFC 7797). */
  private boolean verifiesDetached(VerifyingKey key, byte[] payload) {
    String[] parts = Members.text(proof, "jws").split("\\.", 4);
    if (parts.length != 3 || !parts[1].isEmpty()) {
      throw Failure.invalid("/proof/jws", "expected a JWS without its payload");
    }
    JsonObject header = Members.parse(Encodings.fromBase64Url(parts[0]), "the header of jws");
    if (!JsonValue.FALSE.equals(header.get("b64"))
        || !Members.texts(header, "crit").equals(List.of("b64"))) {
      throw Failure.invalid("/proof/jws", "expected a header with b64 false, and critical");
    }
    byte[] message = Encodings.join((parts[0] + ".").getBytes(US_ASCII), payload);
    return examination.verifies(
        key, Members.text(header, "alg"), message, Encodings.fromBase64Url(parts[2]));
  }

  private static void requireGood(boolean good) {
    if (!good) {
      throw Failure.invalid("the signature does not match what the document says");
    }
  }
}
