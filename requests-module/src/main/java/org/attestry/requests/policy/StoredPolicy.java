package org.attestry.requests.policy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;

/** A policy's row, sealed because its lists hold phones and emails. */
@Entity
@Table(name = "request_policy")
public class StoredPolicy {
  @Id
  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "sealed_policy")
  private byte[] sealedPolicy;

  protected StoredPolicy() {}

  StoredPolicy(ProjectId project, Policy policy, Sealer sealer) {
    this.projectId = project.value();
    this.sealedPolicy =
        sealer.seal(Documents.bytes(PolicyJson.write(policy)), "request_policy/" + projectId);
  }

  StoredPolicy(Row row) {
    this.projectId = row.uuid("project_id");
    this.sealedPolicy = row.bytes("sealed_policy");
  }

  ProjectId project() {
    return new ProjectId(projectId);
  }

  /** Each sealing gives other bytes, so they stand for one version of the policy. */
  ByteBuffer version() {
    return ByteBuffer.wrap(sealedPolicy);
  }

  Policy open(Sealer sealer) {
    return PolicyJson.restore(
        Documents.parse(sealer.open(sealedPolicy, "request_policy/" + projectId)));
  }
}
