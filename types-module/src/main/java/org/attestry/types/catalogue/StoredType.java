package org.attestry.types.catalogue;

import jakarta.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;
import org.attestry.types.definition.Definition;
import org.jspecify.annotations.Nullable;

/** A project's type. */
@Entity
@Table(name = "credential_type")
public class StoredType {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  private String name;

  /** The name and the title, in lower case. */
  @Column(name = "search_text")
  private String searchText;

  @Column(name = "imported_url")
  private @Nullable String importedUrl;

  /** Tells a repeated PUT from another, without fetching an import again. */
  @Column(name = "request_hash")
  private String requestHash;

  /** {@link Definition#stored}, as JSON. */
  private String definition;

  @Column(name = "created_at")
  private Instant createdAt;

  protected StoredType() {}

  StoredType(CredentialType type, JsonObject request, Instant now) {
    this.id = Ids.next(now);
    this.projectId = type.id().project().orElseThrow().value();
    this.name = type.id().name();
    this.searchText = searchText(type);
    this.importedUrl = type.definition().importedUrl().orElse(null);
    this.requestHash = hash(request);
    this.definition = Documents.text(type.definition().stored());
    this.createdAt = now;
  }

  static String searchText(CredentialType type) {
    return (type.id().name() + "\n" + type.definition().title()).toLowerCase(Locale.ROOT);
  }

  Definition definition() {
    return Definition.restore(Documents.parse(definition));
  }

  int size() {
    return definition.length();
  }

  boolean wasMadeBy(JsonObject request) {
    return requestHash.equals(hash(request));
  }

  /** False if the name is taken, even by a request that is still running. */
  boolean insertUnlessNamed(EntityManager entities) {
    return entities
            .createNativeQuery(
                "insert into credential_type (id, project_id, name, search_text, imported_url,"
                    + " request_hash, definition, created_at) values (?, ?, ?, ?, ?, ?, ?, ?)"
                    + " on conflict do nothing")
            .setParameter(1, id)
            .setParameter(2, projectId)
            .setParameter(3, name)
            .setParameter(4, searchText)
            .setParameter(5, importedUrl)
            .setParameter(6, requestHash)
            .setParameter(7, definition)
            .setParameter(8, createdAt.toEpochMilli())
            .executeUpdate()
        == 1;
  }

  private static String hash(JsonObject request) {
    return Hex.of(Keccak.of(Documents.bytes(Documents.sorted(request))));
  }
}
