package org.attestry.wallets.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.format.Status;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.TemplateId;

/**
 * Ties each copy's status slot to the records that it rests on. A copy has no status of its own:
 * theirs is read each time, so nothing has to follow a revocation, and erasure leaves it revoked.
 * So does the compromise of the key that signed it.
 */
@Singleton
public class CopySlots {
  private static final String JOINED =
      " from wallet_copy w join credential c on c.id = w.credential_id where ";
  private static final Select BY_SLOT =
      new Select(
          "select w.slot, c.id, c.project_id, c.template_id, c.revoked_at, c.suspended_at"
              + JOINED
              + "w.slot = any(?)");
  private static final Select ENDED =
      new Select(
          "select w.list_id, w.status_index, c.revoked_at"
              + JOINED
              + "w.list_id = any(?) and (c.revoked_at is not null or c.suspended_at is not null)");

  private static final Select COMPROMISED =
      new Select(
          "select w.list_id, w.status_index from wallet_copy w where w.list_id = any(?) and w.key_id in (select id from issuer_key where status = 'COMPROMISED')");

  private final EntityManager entities;
  private final SharedReads reads;

  @Inject
  CopySlots(EntityManager entities, SharedReads reads) {
    this.entities = entities;
    this.reads = reads;
  }

  /**
   * What is known of one copy.
   *
   * @param records those that it rests on
   * @param templates theirs
   */
  public record Known(
      ProjectId project, List<CredentialId> records, List<TemplateId> templates, Status status) {}

  /** The indexes of a list that are not valid. */
  record Ended(BitSet revoked, BitSet suspended) {}

  public Optional<Known> at(Slot slot) {
    List<Row> rows = reads.of(BY_SLOT, List.of(nameOf(slot))).get();
    return rows.stream()
        .findFirst()
        .map(
            first ->
                new Known(
                    new ProjectId(first.uuid("project_id")),
                    rows.stream().map(row -> new CredentialId(row.uuid("id"))).toList(),
                    rows.stream().map(row -> new TemplateId(row.uuid("template_id"))).toList(),
                    statusOf(
                        rows.stream().anyMatch(row -> row.has("revoked_at")),
                        rows.stream().anyMatch(row -> row.has("suspended_at")))));
  }

  Ended in(UUID list) {
    var ended = new Ended(new BitSet(), new BitSet());
    for (Row row : reads.of(ENDED, List.of(list)).get()) {
      (row.has("revoked_at") ? ended.revoked() : ended.suspended())
          .set(row.integer("status_index"));
    }
    reads
        .of(COMPROMISED, List.of(list))
        .get()
        .forEach(row -> ended.revoked().set(row.integer("status_index")));
    return ended;
  }

  void add(List<Copies.Copy> copies, List<StoredCredential> records) {
    List<Object> values = new ArrayList<>();
    copies.forEach(
        copy ->
            records.forEach(
                record ->
                    values.addAll(
                        List.of(
                            nameOf(copy.slot()),
                            record.id().value(),
                            copy.slot().list(),
                            copy.slot().index(),
                            copy.keyId()))));
    Sql.change(
        entities,
        "insert into wallet_copy (slot, credential_id, list_id, status_index, key_id) values "
            + String.join(
                ", ", Collections.nCopies(copies.size() * records.size(), "(?, ?, ?, ?, ?)")),
        values.toArray());
  }

  public static Status statusOf(boolean revoked, boolean suspended) {
    if (revoked) {
      return Status.REVOKED;
    }
    return suspended ? Status.SUSPENDED : Status.VALID;
  }

  /** A shared select has one key, so the list and the index are joined into one. */
  private static UUID nameOf(Slot slot) {
    return UUID.nameUUIDFromBytes((slot.list() + "/" + slot.index()).getBytes(UTF_8));
  }
}
