package org.attestry.wallets.key;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.identity.signing.OtherKeys;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.time.Timestamps;

/** Publishes a project's keys: in its DID document, as an https issuer's, and to its admins. */
@Singleton
public class KeyDocuments implements OtherKeys {
  public static final String METADATA = "jwt-vc-issuer";

  private final IssuerKeys keys;

  @Inject
  KeyDocuments(IssuerKeys keys) {
    this.keys = keys;
  }

  /** Under this id a key makes Data Integrity proofs. */
  public static String multikeyId(String did, IssuerKey key) {
    return did + "#" + key.id();
  }

  /** Under this id a P-256 key signs tokens, whose verifiers read JWKs alone. */
  public static String jwkId(String did, IssuerKey key) {
    return did + "#" + kid(key);
  }

  /** A key's name in the {@code jwt-vc-issuer} metadata. */
  public static String kid(IssuerKey key) {
    return key.jwk().getString("kid");
  }

  public static List<JsonObject> verificationMethods(String did, List<IssuerKey> all) {
    List<JsonObject> methods = new ArrayList<>();
    // The oldest first, so that a new key moves no other.
    for (int index = all.size() - 1; index >= 0; index--) {
      IssuerKey key = all.get(index);
      if (key.asserts()) {
        methods.add(
            method(multikeyId(did, key), "Multikey", did)
                .add("publicKeyMultibase", key.id())
                .build());
      }
      if (key.asserts() && key.kind() == KeyKind.P_256) {
        methods.add(
            method(jwkId(did, key), "JsonWebKey", did).add("publicKeyJwk", key.jwk()).build());
      }
    }
    return methods;
  }

  /** The {@code jwt-vc-issuer} metadata of an https issuer with these keys. */
  public static JsonObject metadata(String issuer, List<IssuerKey> all) {
    List<JsonObject> jwks =
        all.stream()
            .filter(key -> key.asserts() && key.kind() == KeyKind.P_256)
            .map(IssuerKey::jwk)
            .toList();
    return Documents.object()
        .add("issuer", issuer)
        .add("jwks", Documents.object().add("keys", Documents.array(jwks)))
        .build();
  }

  @Override
  public List<JsonObject> verificationMethods(ProjectId project, String did) {
    return verificationMethods(did, keys.all(project));
  }

  @Override
  public List<JsonObject> shown(ProjectId project, String label) {
    KeyKind kind = KeyKind.parse(label);
    keys.active(project, kind);
    return keys.all(project).stream()
        .filter(key -> key.kind() == kind)
        .sorted(Comparator.comparing(key -> key.status() != KeyStatus.ACTIVE))
        .map(KeyDocuments::shown)
        .toList();
  }

  @Override
  public JsonObject rotate(Actor actor, String kind) {
    return shown(keys.rotate(actor, KeyKind.parse(kind)));
  }

  @Override
  public JsonObject compromise(Actor actor, String id) {
    return shown(keys.compromise(actor, id));
  }

  /** Its {@code address} is what the routes know it by, as with a secp256k1 key. */
  private static JsonObject shown(IssuerKey key) {
    return Documents.object()
        .add("id", key.id())
        .add("address", key.id())
        .add("kind", key.kind().toString())
        .add("didKey", key.didKey())
        .add("status", Words.of(key.status()))
        .add("createdAt", Timestamps.format(key.createdAt()))
        .build();
  }

  private static JsonObjectBuilder method(String id, String type, String did) {
    return Documents.object().add("id", id).add("type", type).add("controller", did);
  }
}
