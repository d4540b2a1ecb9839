package org.attestry.issuance.status;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.storage.Ids;

/** A list of one issuer. Its bits are not stored here: they are the credentials' revocations. */
@Entity
@Table(name = "status_list")
public class StatusList {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "issuer_did")
  private String issuerDid;

  private byte[] seed;

  /** How many positions have been handed to nodes. */
  private int leased;

  protected StatusList() {}

  StatusList(ProjectId project, Did issuer, Instant now) {
    this.id = Ids.next(now);
    this.projectId = project.value();
    this.issuerDid = issuer.value();
    this.seed = Ids.randomBytes(32);
  }

  /** The next slots, up to so many; none if the list is full. The row has to be locked. */
  List<Slot> lease(int count) {
    var shuffle = new Shuffle(seed);
    int first = leased;
    leased = Math.min(first + count, Bitstring.SIZE);
    return IntStream.range(first, leased)
        .mapToObj(position -> new Slot(id, shuffle.indexAt(position)))
        .toList();
  }
}
