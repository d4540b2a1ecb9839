package org.attestry.formats.format;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.json.Documents;

/**
 * What a good proof vouches for. Nothing in it is unsigned but {@code contexts}.
 *
 * @param envelope the issuer or holder, types, id, dates, status entries and held credentials,
 *     under their W3C names
 * @param document everything that is signed and disclosed, in the format's own shape
 * @param signers the issuer's or holder's first
 * @param contexts each {@code @context} that it was presented with, if the proof signs RDF
 * @param holderKey the key that a credential is bound to, if its holder has proven to have it
 * @param status the status, where the format has a way of its own to tell it
 */
public record Proven(
    JsonObject envelope,
    JsonObject document,
    JsonValue claims,
    List<Signatory> signers,
    List<JsonValue> contexts,
    Optional<VerifyingKey> holderKey,
    Optional<Status> status) {

  /** A W3C credential or presentation. */
  public static Proven of(JsonObject document, List<Signatory> signers, List<JsonValue> contexts) {
    JsonValue subject = document.getOrDefault("credentialSubject", JsonValue.EMPTY_JSON_OBJECT);
    JsonValue claims =
        subject instanceof JsonString id ? Documents.object().add("id", id).build() : subject;
    return new Proven(
        document, document, claims, signers, contexts, Optional.empty(), Optional.empty());
  }
}
