package org.attestry.wallets.key;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.json.JsonObject;
import java.time.Instant;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;

/** A project's Ed25519, P-256 or CA key, as it was read. */
public final class IssuerKey {
  static final String COLUMNS = "kind, status, sealed_secret, certificates, created_at, changed_at";

  /** Reading a point costs as much as checking a signature. */
  private static final LoadingCache<String, VerifyingKey> PUBLIC =
      Caffeine.newBuilder().maximumSize(10_000).build(VerifyingKey::fromMultikey);

  private static final LoadingCache<String, JsonObject> JWK =
      Caffeine.newBuilder().maximumSize(10_000).build(id -> jwkOf(PUBLIC.get(id)));

  private final Row row;

  IssuerKey(Row row) {
    this.row = row;
  }

  /** The public key, as a Multikey. */
  public String id() {
    return row.text("id");
  }

  public String didKey() {
    return "did:key:" + id();
  }

  public ProjectId project() {
    return new ProjectId(row.uuid("project_id"));
  }

  public KeyKind kind() {
    return KeyKind.valueOf(row.text("kind"));
  }

  public KeyStatus status() {
    return KeyStatus.valueOf(row.text("status"));
  }

  public Instant createdAt() {
    return row.moment("created_at");
  }

  /** Whether what it signed counts as the project's word. */
  public boolean asserts() {
    return kind() != KeyKind.AUTHORITY && status() != KeyStatus.COMPROMISED;
  }

  VerifyingKey publicKey() {
    return PUBLIC.get(id());
  }

  /** A P-256 key as a JWK, whose {@code kid} is its thumbprint. */
  JsonObject jwk() {
    return JWK.get(id());
  }

  private static JsonObject jwkOf(VerifyingKey key) {
    return Documents.object(key.jwk())
        .add("kid", key.thumbprint())
        .add("alg", "ES256")
        .add("use", "sig")
        .build();
  }

  /** In PEM: an authority's root, or the chain from an outside authority. Otherwise empty. */
  String certificates() {
    return row.text("certificates");
  }

  Instant changedAt() {
    return row.moment("changed_at");
  }

  SoftwareKey open(Sealer sealer) {
    return SoftwareKey.of(
        kind().type(), sealer.open(row.bytes("sealed_secret"), place(project(), id())));
  }

  static String place(ProjectId project, String id) {
    return "issuer_key/" + project + "/" + id;
  }
}
