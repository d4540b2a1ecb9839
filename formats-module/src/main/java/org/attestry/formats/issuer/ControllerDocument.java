package org.attestry.formats.issuer;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A DID document, or its like at an https URL. */
record ControllerDocument(String id, JsonObject json) {
  /** The document that was fetched for a DID or URL, if it says that it is that one's. */
  static ControllerDocument of(String id, JsonObject json) {
    if (!Members.text(json, "id").equals(id)) {
      throw Failure.invalid("the document of " + Fetches.shown(id) + " has another id");
    }
    return new ControllerDocument(id, json);
  }

  /** The verification methods that are listed for a purpose and have not been withdrawn. */
  Stream<JsonObject> methods(String purpose, Instant now) {
    return listed(purpose).filter(method -> isInForce(method, now));
  }

  /** The same, withdrawn or not. */
  Stream<JsonObject> listed(String purpose) {
    Map<String, JsonObject> byId = new HashMap<>();
    for (String list :
        List.of("verificationMethod", "publicKey", "assertionMethod", "authentication")) {
      for (JsonValue method : Documents.findOneOrMany(json, list)) {
        if (method instanceof JsonObject members) {
          byId.putIfAbsent(idOf(members), members);
        }
      }
    }
    return Documents.findOneOrMany(json, purpose).stream()
        .flatMap(
            entry ->
                Stream.ofNullable(
                    entry instanceof JsonObject embedded ? embedded : byId.get(idOf(entry))));
  }

  static boolean isInForce(JsonObject method, Instant now) {
    return !hasPassed(method, "revoked", now) && !hasPassed(method, "expires", now);
  }

  String idOf(JsonValue method) {
    String written = Members.id(method).orElse("");
    return written.startsWith("#") ? id + written : written;
  }

  static VerifyingKey keyOf(JsonObject method) {
    Optional<String> base58 = Documents.findText(method, "publicKeyBase58");
    KeyType type =
        Members.text(method, "type").contains("Secp256k1") ? KeyType.SECP256K1 : KeyType.ED25519;
    return Documents.findObject(method, "publicKeyJwk")
        .map(VerifyingKey::fromJwk)
        .or(() -> Documents.findText(method, "publicKeyMultibase").map(VerifyingKey::fromMultikey))
        .or(() -> base58.map(text -> VerifyingKey.of(type, Encodings.fromBase58("z" + text))))
        .or(() -> Documents.findText(method, "publicKeyPem").map(VerifyingKey::fromPem))
        .orElseThrow(() -> Failure.invalid("the verification method holds no public key"));
  }

  private static boolean hasPassed(JsonObject method, String name, Instant now) {
    return Documents.find(method, name)
        .flatMap(Moments::read)
        .filter(at -> !at.isAfter(now))
        .isPresent();
  }
}
