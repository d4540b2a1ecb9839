package org.attestry.issuance.verify;

import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.kernel.json.Documents;

/** Knows the formats that are not verified here, so that nothing else is blamed for them. */
final class OtherFormats {
  private static final String OURS = "EthereumEip712Signature2021";

  private OtherFormats() {}

  /** What the credential is, if it is of such a format. */
  static Optional<String> nameOf(JsonObject credential) {
    if (Documents.findText(credential, "id").filter(id -> id.startsWith("data:")).isPresent()
        && !credential.containsKey("proof")) {
      return Optional.of("an enveloped credential");
    }
    return Documents.findOneOrMany(credential, "proof").stream()
        .filter(
            proof ->
                Documents.findText(proof, "type").filter(type -> !type.equals(OURS)).isPresent())
        .flatMap(
            proof ->
                Documents.findText(proof, "cryptosuite")
                    .or(() -> Documents.findText(proof, "type"))
                    .stream())
        .map(suite -> "a proof of the kind " + Documents.quote(suite))
        .findFirst();
  }

  static Check refusal(String name) {
    return Check.unknown("Unsupported Format: " + name + " is not supported; only " + OURS + " is");
  }
}
