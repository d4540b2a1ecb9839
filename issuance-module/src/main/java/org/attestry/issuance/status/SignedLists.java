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
import java.util.function.Function;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;

/**
 * Signs a status list once for each change. Every read counts the list's revocations, which are
 * never taken back, so no node's copy is ever stale.
 */
@Singleton
public class SignedLists {
  private static final int CACHED_BYTES = 16 << 20;
  private static final int TIME_BITS = 16;

  private static final Select OWNER =
      new Select("select id, project_id, issuer_did from status_list where id = any(?)");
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
   */
  public record State(UUID id, ProjectId project, Did issuer, int revoked, Instant changedAt) {}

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
   * @param signer gets the indexes that are revoked
   */
  public Published in(State state, Object form, Function<List<Integer>, Published> signer) {
    return signed.get(List.of(state, form), key -> signer.apply(revokedIndexes(state.id())));
  }

  private static State state(Row owner, List<Row> tally) {
    UUID id = owner.uuid("id");
    return new State(
        id,
        new ProjectId(owner.uuid("project_id")),
        new Did(owner.text("issuer_did")),
        tally.isEmpty() ? 0 : tally.get(0).integer("revoked"),
        tally.isEmpty()
            ? Instant.ofEpochMilli(id.getMostSignificantBits() >>> TIME_BITS)
            : tally.get(0).moment("latest"));
  }

  private List<Integer> revokedIndexes(UUID list) {
    return entities
        .createQuery(
            "select c.statusIndex from StoredCredential c where c.statusListId = :list and c.revokedAt is not null",
            Integer.class)
        .setParameter("list", list)
        .getResultList();
  }
}
