package org.attestry.requests.fact;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;

/** The row of an {@link FactEntry}. Even its type is sealed. */
@Entity
@Table(name = "fact")
public class StoredFact {
  @Id private UUID id;

  @Column(name = "person_id")
  private UUID personId;

  /** Its place in the request that issued it. */
  private int position;

  private int revision;

  @Column(name = "sealed_tree")
  private byte[] sealedTree;

  protected StoredFact() {}

  StoredFact(FactEntry entry, Sealer sealer) {
    this.id = entry.row();
    this.personId = entry.person();
    this.position = entry.position();
    this.revision = entry.revision();
    JsonObject tree =
        Documents.object(Items.toJson(entry.fact()))
            .add(
                "former",
                Documents.array(entry.former().stream().map(CredentialId::toString).toList()))
            .build();
    this.sealedTree = sealer.seal(Documents.bytes(tree), "fact/" + personId + "/" + id);
  }

  StoredFact(Row row) {
    this.id = row.uuid("id");
    this.personId = row.uuid("person_id");
    this.position = row.integer("position");
    this.revision = row.integer("revision");
    this.sealedTree = row.bytes("sealed_tree");
  }

  int revision() {
    return revision;
  }

  FactEntry open(Sealer sealer) {
    JsonObject tree = Documents.parse(sealer.open(sealedTree, "fact/" + personId + "/" + id));
    return new FactEntry(
        id,
        personId,
        position,
        revision,
        Items.restore(tree),
        tree.getJsonArray("former")
            .getValuesAs((JsonString text) -> CredentialId.parse(text.getString()).orElseThrow()));
  }
}
