package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.copy.HolderKey;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.oauth.OAuthError;

/** Finds the keys that a credential request proves. */
@Singleton
class KeyProofs {
  private static final String JWT = "jwt";
  private static final String ATTESTATION = "attestation";

  private final Attestations attestations;
  private final Nonces nonces;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  KeyProofs(Attestations attestations, Nonces nonces, IssuerNames names, Clock clock) {
    this.attestations = attestations;
    this.nonces = nonces;
    this.names = names;
    this.clock = clock;
  }

  /** Keys, and the nonces that the caller has to spend for them. */
  record Proved(List<HolderKey> keys, List<String> nonces) {}

  /** The drafts' single {@code proof} is taken too. */
  Proved of(Call call, JsonObject request, Optional<String> client) {
    if (request.containsKey("proofs") && request.containsKey("proof")) {
      throw OAuthError.INVALID_CREDENTIAL_REQUEST.because("proof and proofs cannot both be given");
    }
    JsonObject proofs =
        Documents.findObject(request, "proofs")
            .or(
                () ->
                    Documents.findObject(request, "proof")
                        .map(proof -> Members.without(proof, "proof_type")))
            .filter(
                given ->
                    given.size() == 1 && (given.containsKey(JWT) || given.containsKey(ATTESTATION)))
            .orElseThrow(
                () ->
                    OAuthError.INVALID_PROOF.because(
                        "expected proofs to have exactly one of jwt and attestation"));
    String kind = proofs.containsKey(JWT) ? JWT : ATTESTATION;
    List<JsonValue> given = Documents.findOneOrMany(proofs, kind);
    requireBatch(given.size());
    Map<VerifyingKey, HolderKey> keys = new LinkedHashMap<>();
    Set<String> used = new TreeSet<>();
    for (JsonValue proof : given) {
      Proved one =
          OAuthError.INVALID_PROOF.covers(
              "The proof",
              () ->
                  kind.equals(JWT)
                      ? signed(call, Members.text(proof), client)
                      : attested(call, Members.text(proof)));
      one.keys().forEach(key -> keys.putIfAbsent(key.key(), key));
      used.addAll(one.nonces());
    }
    requireBatch(keys.size());
    used.forEach(nonce -> nonces.require(call.project(), nonce));
    return new Proved(List.copyOf(keys.values()), List.copyOf(used));
  }

  private Proved signed(Call call, String text, Optional<String> client) {
    WalletJwt proof =
        WalletJwt.parse(text, clock, "openid4vci-proof+jwt")
            .addressedTo(call.issuer().url(names))
            .fresh();
    if (client
        .filter(id -> !proof.text("iss").isEmpty() && !proof.text("iss").equals(id))
        .isPresent()) {
      throw Failure.invalid("its iss is not the client's id");
    }
    JsonObject header = proof.token().header();
    Optional<WalletJwt> attestation =
        Documents.findText(header, "key_attestation")
            .map(given -> attestations.ofKeys(call, given).expiring());
    if (attestation.isEmpty() && (call.issuer().attested() || call.profile().haip())) {
      throw Failure.invalid("this issuer demands a key_attestation in its header");
    }
    List<HolderKey> attested = attestation.map(KeyProofs::keysIn).orElse(List.of());
    HolderKey signer = signerOf(header, attested);
    proof.signedBy(signer.key());
    if (attestation.isPresent()
        && attested.stream().noneMatch(key -> key.key().equals(signer.key()))) {
      throw Failure.invalid("its key is not among the attested_keys");
    }
    String nonce = proof.required("nonce");
    // An attestation need not be fresh, since the proof is. If it has a nonce, that has to be ours.
    attestation
        .map(given -> given.text("nonce"))
        .filter(own -> !own.isEmpty())
        .ifPresent(own -> nonces.require(call.project(), own));
    return new Proved(
        attested.isEmpty() || !takesAttestedKeys(call) ? List.of(signer) : attested,
        List.of(nonce));
  }

  private Proved attested(Call call, String text) {
    if (!takesAttestedKeys(call)) {
      throw Failure.invalid("this issuer takes proofs of the type jwt only");
    }
    WalletJwt attestation = attestations.ofKeys(call, text);
    return new Proved(keysIn(attestation), List.of(attestation.required("nonce")));
  }

  /**
   * Without roots an attestation proves nothing, so only the issuer that demands one goes by it.
   */
  private static boolean takesAttestedKeys(Call call) {
    return call.issuer().attested()
        || call.profile().haip()
        || !call.profile().attestationRoots().isEmpty();
  }

  /** Beside an attestation, a {@code kid} may be the key's place in it. */
  private static HolderKey signerOf(JsonObject header, List<HolderKey> attested) {
    if (Stream.of("jwk", "kid", "x5c").filter(header::containsKey).count() != 1) {
      throw Failure.invalid("its header needs exactly one of jwk, kid and x5c");
    }
    String kid = Members.text(header, "kid");
    if (kid.matches("\\d{1,3}") && Integer.parseInt(kid) < attested.size()) {
      return attested.get(Integer.parseInt(kid));
    }
    return Documents.findObject(header, "jwk")
        .or(
            () ->
                Members.texts(header, "x5c").stream()
                    .findFirst()
                    .map(
                        leaf ->
                            Certificates.keyOf(Certificates.fromDer(Encodings.fromAnyBase64(leaf)))
                                .jwk()))
        .map(HolderKey::of)
        .orElseGet(() -> HolderKey.of(kid));
  }

  private static List<HolderKey> keysIn(WalletJwt attestation) {
    List<JsonValue> keys = Documents.findItems(attestation.token().payload(), "attested_keys");
    requireBatch(keys.size());
    return keys.stream()
        .map(key -> HolderKey.of(Documents.findObject(key).orElse(JsonValue.EMPTY_JSON_OBJECT)))
        .toList();
  }

  private static void requireBatch(int size) {
    if (size < 1 || size > Metadata.BATCH_SIZE) {
      throw OAuthError.INVALID_PROOF.because(
          "expected 1 to " + Metadata.BATCH_SIZE + " proofs and keys, got " + size);
    }
  }
}
