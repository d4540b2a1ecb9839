package org.attestry.issuance.status;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;

/**
 * Signs a status list once for each change. Every read counts the list's revocations, which are
 * never taken back, and reads how often its suspensions have changed, so no node's copy is ever
 * stale.
 */
@Singleton
public class SignedLists {
  private static final int CACHED_BYTES = 16 << 20;
  private static final int TIME_BITS = 16;

  private static final Select OWNER =
      new Select(
          "select id, project_id, issuer_did, suspension_changes, suspension_changed_at from status_list where id = any(?)");
  private static final Select TALLY =
      new Select(
          "select status_list_id, count(*) as revoked, max(revoked_at) as latest from credential where status_list_id = any(?) and revoked_at is not null group by status_list_id");

  private final Cache<List<Object>, Published> signed =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher((List<Object> key, Published list) -> list.size())
          .build();
  private final EntityManager entities;
  private final SharedReads reads;

  @Inject
  SignedLists(EntityManager entities, SharedReads reads) {
    this.entities = entities;
    this.reads = reads;
  }

  /**
   * A list as it stands.
   *
   * @param issuer of the records in it
   * @param revoked how many of them are
   * @param suspensionChanges how often one of them was suspended or reinstated
   */
  public record State(
      UUID id,
      ProjectId project,
      Did issuer,
      int revoked,
      int suspensionChanges,
      Instant changedAt) {}

  public Optional<State> stateOf(UUID list) {
    return reads
        .of(OWNER, List.of(list))
        .with(
            reads.of(TALLY, List.of(list)),
            (owner, tally) -> owner.stream().findFirst().map(row -> state(row, tally)))
        .get();
  }

  /**
   * The list in one form.
   *
   * @param form all else that its bytes depend on, such as the format and the key
   * @param signer is asked only if that form of this state is not at hand
   */
  public Published in(State state, Object form, Supplier<Published> signer) {
    return signed.get(List.of(state, form), key -> signer.get());
  }

  /** The indexes whose bit is set. What is revoked is no longer suspended. */
  public List<Integer> indexes(UUID list, Purpose purpose) {
    String condition =
        purpose == Purpose.REVOCATION
            ? "c.revokedAt is not null"
            : "c.suspendedAt is not null and c.revokedAt is null";
    return entities
        .createQuery(
            "select c.statusIndex from StoredCredential c where c.statusListId = :list and "
                + condition,
            Integer.class)
        .setParameter("list", list)
        .getResultList();
  }

  /** Belongs into the transaction that suspends or reinstates a credential of the list. */
  public void suspensionsChanged(UUID list, Instant now) {
    Sql.change(
        entities,
        "update status_list set suspension_changes = suspension_changes + 1, suspension_changed_at = ? where id = ?",
        now.toEpochMilli(),
        list);
  }

  private static State state(Row owner, List<Row> tally) {
    UUID id = owner.uuid("id");
    Instant revoked =
        tally.isEmpty()
            ? Instant.ofEpochMilli(id.getMostSignificantBits() >>> TIME_BITS)
            : tally.get(0).moment("latest");
    return new State(
        id,
        new ProjectId(owner.uuid("project_id")),
        new Did(owner.text("issuer_did")),
        tally.isEmpty() ? 0 : tally.get(0).integer("revoked"),
        owner.integer("suspension_changes"),
        Optional.ofNullable(owner.orNull("suspension_changed_at", owner::moment))
            .filter(revoked::isBefore)
            .orElse(revoked));
  }
}
