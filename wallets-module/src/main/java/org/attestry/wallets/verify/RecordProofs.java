package org.attestry.wallets.verify;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.integrity.ProofChecker;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.verify.Verdict;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Lets an EIP-712 proof count inside a presentation or a set, and remembers its whole verdict. */
final class RecordProofs implements ProofChecker {
  static final String FORMAT = "EthereumEip712Signature2021";

  private final Function<JsonObject, org.attestry.issuance.verify.Verdict> verifier;
  private final Map<JsonObject, org.attestry.issuance.verify.Verdict> verdicts = new HashMap<>();

  RecordProofs(Function<JsonObject, org.attestry.issuance.verify.Verdict> verifier) {
    this.verifier = verifier;
  }

  /** Whether a credential has proofs, and only such ones. */
  static boolean areAll(JsonObject credential) {
    List<JsonValue> proofs = Documents.findOneOrMany(credential, "proof");
    return !proofs.isEmpty()
        && proofs.stream().allMatch(RecordProofs::isOne)
        && !DataModel.isPresentation(credential);
  }

  static boolean namesAKind(JsonObject credential) {
    return DataModel.envelope(credential).isPresent()
        || Documents.findOneOrMany(credential, "proof").stream()
            .anyMatch(proof -> Documents.findText(proof, "type").isPresent());
  }

  /** One that has the suite's own member is a damaged proof of it, whatever its type says. */
  private static boolean isOne(JsonValue proof) {
    return Documents.findText(proof, "type").filter(FORMAT::equals).isPresent()
        || Documents.find(proof, "eip712").isPresent();
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public boolean reads(JsonObject proof) {
    return isOne(proof);
  }

  @Override
  public Signatory check(JsonObject credential) {
    var verdict = verifier.apply(credential);
    if (verdict.proof().error().isPresent()) {
      throw Failure.invalid(verdict.proof().error().get().replaceFirst("^Invalid Proof: ", ""));
    }
    // The same members under another key may be no record of ours, so ours is the one that counts.
    verdicts.merge(
        Proven.withoutProof(credential),
        verdict,
        (first, next) -> first.issuedHere() ? first : next);
    return new Signatory(
        verdict.issuer().orElseThrow(),
        Members.text(credential, "proof", "verificationMethod"),
        Optional.empty(),
        Optional.empty());
  }

  /** The verdict of the record's verifier, which also knows tokens and types, where it applies. */
  Optional<org.attestry.issuance.verify.Verdict> verdictOn(Verdict found) {
    return found.proof().error().isPresent() || verdicts.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(verdicts.get(Proven.withoutProof(found.document())));
  }
}
