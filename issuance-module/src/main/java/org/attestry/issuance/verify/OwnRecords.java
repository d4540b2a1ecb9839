package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.ethereum.Hex;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.storage.Coalescer;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.TemplateId;

/**
 * What this server stored about the credentials that it published. Concurrent callers share a
 * query.
 */
@Singleton
class OwnRecords {
  private final Coalescer<CredentialId, Optional<Row>> rows = new Coalescer<>(this::read);

  private final EntityManager entities;

  @Inject
  OwnRecords(EntityManager entities) {
    this.entities = entities;
  }

  /** What verifying needs to know. */
  record Row(String digest, String signer, TemplateId template, boolean revoked) {}

  /**
   * Our record of this very credential. Anyone can copy an id, so digest and signer have to match
   * too.
   */
  Optional<Row> of(CredentialId id, Proven proven) {
    return rows.call(id)
        .filter(
            row ->
                row.digest().equals(proven.digest())
                    && row.signer().equals(proven.signer().lowerCase()));
  }

  private List<Optional<Row>> read(List<CredentialId> ids) {
    Map<Object, Row> byId = new HashMap<>();
    String sql =
        "select id, digest, signer, template_id, revoked_at from credential where id = any(?) and stage = 'PUBLISHED'";
    for (Object[] row :
        Sql.rows(
            entities,
            Object[].class,
            sql,
            Sql.uuids(ids.stream().map(CredentialId::value).toList()))) {
      byId.put(
          row[0],
          new Row(
              Hex.of((byte[]) row[1]),
              (String) row[2],
              new TemplateId((UUID) row[3]),
              row[4] != null));
    }
    return ids.stream().map(id -> Optional.ofNullable(byId.get(id.value()))).toList();
  }
}
