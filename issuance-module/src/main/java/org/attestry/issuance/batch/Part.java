package org.attestry.issuance.batch;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;

/**
 * Some rows of a batch. They are issued in the transaction that marks the part done, so never
 * twice.
 */
@Entity
@Table(name = "batch_part")
public class Part {
  @Id private UUID id;

  @Column(name = "batch_id")
  private UUID batchId;

  @Column(name = "project_id")
  private UUID projectId;

  @Column private int position;
  private int revision;
  private boolean done;
  @Column private int issued;
  @Column private int failed;

  @Column(name = "sealed_items")
  private byte[] sealedItems;

  protected Part() {}

  Part(UUID batch, ProjectId project, int position, List<Item> items, Instant now, Sealer sealer) {
    this.id = Ids.next(now);
    this.batchId = batch;
    this.projectId = project.value();
    this.position = position;
    this.sealedItems = seal(id, items, sealer);
  }

  UUID id() {
    return id;
  }

  int revision() {
    return revision;
  }

  List<Item> items(Sealer sealer) {
    return Documents.parse(sealer.open(sealedItems, "batch_part/" + id))
        .getJsonArray("items")
        .getValuesAs(Item::restore);
  }

  void finish(List<Item> items, Sealer sealer) {
    rewrite(items, sealer);
    done = true;
    issued = (int) items.stream().filter(item -> item.credential().isPresent()).count();
    failed = items.size() - issued;
  }

  void rewrite(List<Item> items, Sealer sealer) {
    sealedItems = seal(id, items, sealer);
    revision++;
  }

  boolean isDone() {
    return done;
  }

  private static byte[] seal(UUID id, List<Item> items, Sealer sealer) {
    return sealer.seal(
        Documents.bytes(
            Documents.object()
                .add("items", Documents.array(items.stream().map(Item::stored).toList()))
                .build()),
        "batch_part/" + id);
  }
}
