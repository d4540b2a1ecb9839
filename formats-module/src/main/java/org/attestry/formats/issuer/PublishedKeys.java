package org.attestry.formats.issuer;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Looks keys up. What it gives has signed nothing yet: the caller checks the signature. */
public final class PublishedKeys {
  public static final String ASSERTION = "assertionMethod";
  public static final String AUTHENTICATION = "authentication";

  private static final int MAX_TRIED = 16;
  private static final String DID_KEY = "did:key:";
  private static final String DID_JWK = "did:jwk:";
  private static final String SOLANA = "did:pkh:solana:";

  private final Fetches fetches;
  private final Instant now;

  public PublishedKeys(Examination examination) {
    this.fetches = examination.fetches();
    this.now = examination.inquiry().now();
  }

  /** The key with this absolute id, and the controller who lists it for the purpose. */
  public Signatory method(String id, String purpose) {
    String owner = withoutFragment(id);
    Optional<Signatory> own = selfContained(owner, id);
    if (own.isPresent()) {
      return own.get();
    }
    JsonObject json = fetch(owner);
    // A key at a URL of its own counts only if its controller lists it in turn.
    Optional<String> controller =
        Documents.findText(json, "controller")
            .filter(unused -> !json.containsKey(purpose) && Members.text(json, "id").equals(id));
    ControllerDocument document =
        controller
            .map(other -> ControllerDocument.of(other, fetch(other)))
            .orElseGet(() -> ControllerDocument.of(owner, json));
    return document
        .listed(purpose)
        .filter(method -> document.idOf(method).equals(id))
        .findFirst()
        .or(
            () ->
                Optional.of(json)
                    .filter(
                        unused ->
                            controller.isPresent()
                                && Members.texts(document.json(), purpose).contains(id)))
        .filter(
            method ->
                ControllerDocument.isInForce(method, now)
                    && ControllerDocument.isInForce(json, now))
        .map(method -> Signatory.of(document.id(), id, ControllerDocument.keyOf(method)))
        .orElseThrow(() -> unlisted(document.id(), id, purpose));
  }

  /**
   * The party's keys that a token's {@code kid} may mean; all of them if it is empty.
   *
   * @param metadataFirst whether an https party more likely has {@code jwt-vc-issuer} metadata than
   *     a controller document; the other is tried too
   */
  public List<Signatory> of(String party, String kid, String purpose, boolean metadataFirst) {
    Supplier<List<Signatory>> controlled = () -> fromController(party, kid, purpose);
    if (!Members.isWebUrl(party) || !purpose.equals(ASSERTION)) {
      return controlled.get();
    }
    Supplier<List<Signatory>> described = () -> fromMetadata(party, kid);
    try {
      return (metadataFirst ? described : controlled).get();
    } catch (Failure first) {
      try {
        return (metadataFirst ? controlled : described).get();
      } catch (Failure second) {
        throw Failure.invalid(first.getMessage() + "; " + second.getMessage());
      }
    }
  }

  public static String withoutFragment(String id) {
    return id.split("#", 2)[0];
  }

  private List<Signatory> fromController(String party, String kid, String purpose) {
    String owner = party.startsWith("did:") ? withoutFragment(party) : party;
    Optional<Signatory> own = selfContained(owner, party);
    if (own.isPresent()) {
      return List.of(own.get());
    }
    var document = ControllerDocument.of(owner, fetch(withoutFragment(owner)));
    return usable(
        document
            .methods(purpose, now)
            .filter(method -> kid.isEmpty() || kid.equals(owner) || isNamed(document, method, kid)),
        method -> Signatory.of(owner, document.idOf(method), ControllerDocument.keyOf(method)),
        unlisted(owner, kid, purpose));
  }

  private static boolean isNamed(ControllerDocument document, JsonObject method, String kid) {
    String id = document.idOf(method);
    return id.equals(kid)
        || id.endsWith(kid.startsWith("#") ? kid : "#" + kid)
        || Members.text(method, "publicKeyJwk", "kid").equals(kid);
  }

  private List<Signatory> fromMetadata(String issuer, String kid) {
    int path = (issuer + "/").indexOf('/', issuer.indexOf("//") + 2);
    String url =
        issuer.substring(0, path)
            + "/.well-known/jwt-vc-issuer"
            + issuer.substring(path).replaceFirst("/$", "");
    JsonObject metadata = fetches.json(withoutFragment(url), DocumentSource.Kind.ISSUER_METADATA);
    if (!Members.text(metadata, "issuer").equals(issuer)) {
      throw Failure.invalid("the metadata at " + Fetches.shown(url) + " is another issuer's");
    }
    JsonObject keys =
        Documents.findObject(metadata, "jwks")
            .or(
                () ->
                    Documents.findText(metadata, "jwks_uri")
                        .map(at -> fetches.json(at, DocumentSource.Kind.ISSUER_METADATA)))
            .orElse(JsonValue.EMPTY_JSON_OBJECT);
    return usable(
        Documents.findItems(keys, "keys").stream()
            .flatMap(jwk -> Documents.findObject(jwk).stream())
            .filter(jwk -> kid.isEmpty() || Members.text(jwk, "kid").equals(kid)),
        jwk -> Signatory.of(issuer, Members.text(jwk, "kid"), VerifyingKey.fromJwk(jwk)),
        unlisted(issuer, kid, "signing"));
  }

  /** A key of a kind that we cannot read does not spoil those beside it. */
  private List<Signatory> usable(
      Stream<JsonObject> entries, Function<JsonObject, Signatory> reader, Failure none) {
    List<Signatory> keys = new ArrayList<>();
    Failure fault = none;
    for (JsonObject entry : entries.limit(MAX_TRIED).toList()) {
      fetches.budget().spend(Budget.SIGNATURE, "reading its keys");
      try {
        keys.add(reader.apply(entry));
      } catch (Failure unreadable) {
        fault = unreadable;
      }
    }
    if (keys.isEmpty()) {
      throw fault;
    }
    return keys;
  }

  /** A DID that is its own one key. */
  private static Optional<Signatory> selfContained(String did, String keyId) {
    VerifyingKey key;
    if (did.startsWith(DID_KEY)) {
      key = VerifyingKey.fromMultikey(did.substring(DID_KEY.length()));
    } else if (did.startsWith(DID_JWK)) {
      key =
          VerifyingKey.fromJwk(
              Members.parse(
                  Encodings.fromBase64Url(did.substring(DID_JWK.length())), "the did:jwk"));
    } else if (did.startsWith(SOLANA)) {
      key =
          VerifyingKey.of(
              KeyType.ED25519, Encodings.fromBase58("z" + did.substring(did.lastIndexOf(':') + 1)));
    } else {
      return Optional.empty();
    }
    return Optional.of(Signatory.of(did, keyId, key));
  }

  private JsonObject fetch(String id) {
    if (!id.startsWith("did:") && !Members.isWebUrl(id)) {
      throw Failure.invalid(
          "expected a DID or an https URL to find keys at, got " + Documents.quote(id));
    }
    return fetches.json(id, DocumentSource.Kind.CONTROLLER);
  }

  private static Failure unlisted(String controller, String kid, String purpose) {
    return Failure.invalid(
        "%s lists no key %sfor %s"
            .formatted(
                Fetches.shown(controller), kid.isEmpty() ? "" : Fetches.shown(kid) + " ", purpose));
  }
}
