package org.attestry.formats.format;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
 * @param inPlace the document with a {@link #GAP} for each list item that is withheld
 */
public record Proven(
    JsonObject envelope,
    JsonObject document,
    JsonValue claims,
    List<Signatory> signers,
    List<JsonValue> contexts,
    Optional<VerifyingKey> holderKey,
    Optional<Status> status,
    Supplier<JsonObject> inPlace) {
  /** Stands for a withheld item. No SD-JWT can disclose this value, whereas it can a null. */
  public static final JsonObject GAP = Documents.object().add("...", "").build();

  /** One in which no list item is withheld. */
  public Proven(
      JsonObject envelope,
      JsonObject document,
      JsonValue claims,
      List<Signatory> signers,
      List<JsonValue> contexts,
      Optional<VerifyingKey> holderKey,
      Optional<Status> status) {
    this(envelope, document, claims, signers, contexts, holderKey, status, () -> document);
  }

  /** A token or an mdoc that holds no W3C document. */
  public static Proven token(
      JsonObject envelope, JsonObject document, JsonValue claims, Signatory signer) {
    return new Proven(
        envelope, document, claims, List.of(signer), List.of(), Optional.empty(), Optional.empty());
  }

  /** A W3C credential or presentation. */
  public static Proven of(JsonObject document, List<Signatory> signers, List<JsonValue> contexts) {
    JsonValue subject = document.getOrDefault("credentialSubject", JsonValue.EMPTY_JSON_OBJECT);
    JsonValue claims =
        subject instanceof JsonString id ? Documents.object().add("id", id).build() : subject;
    return new Proven(
        document, document, claims, signers, contexts, Optional.empty(), Optional.empty());
  }

  /** The same, once its holder has proven to have the key that it is bound to. */
  public Proven heldWith(VerifyingKey key) {
    return new Proven(
        envelope, document, claims, signers, contexts, Optional.of(key), status, inPlace);
  }

  /** The same, with another way to get {@link #inPlace}. */
  public Proven placedBy(Supplier<JsonObject> placing) {
    return new Proven(envelope, document, claims, signers, contexts, holderKey, status, placing);
  }
}
