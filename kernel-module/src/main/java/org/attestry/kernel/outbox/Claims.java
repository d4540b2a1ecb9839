package org.attestry.kernel.outbox;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.storage.Sql;

/**
 * A node's hold on the jobs that it runs. A hold that is not renewed ends, and another node takes
 * over.
 */
@Singleton
class Claims {
  static final Duration LEASE = Duration.ofSeconds(10);
  private static final int AT_A_TIME = 32;

  private final EntityManager entities;
  private final Clock clock;

  @Inject
  Claims(EntityManager entities, Clock clock) {
    this.entities = entities;
    this.clock = clock;
  }

  /** Takes due jobs for which there is room. Those that another node is taking are passed over. */
  @Transactional
  List<StoredJob> take(Room room) {
    List<Object> parameters = new ArrayList<>(List.of(clock.millis()));
    String sql =
        "select * from outbox where due_at <= ?"
            + without("lane", room.fullLanes(), parameters)
            + without("owner_id", room.fullOwners(), parameters)
            + " order by due_at limit "
            + AT_A_TIME
            + " for update skip locked";
    List<StoredJob> taken =
        Sql.rows(entities, StoredJob.class, sql, parameters.toArray()).stream()
            .filter(room::admit)
            .toList();
    taken.forEach(job -> job.hold(clock.instant().plus(LEASE)));
    return taken;
  }

  @Transactional
  void renew(StoredJob held) {
    // A row that is locked is being ended by its own try, however long that takes.
    if (!entities
        .createNativeQuery(
            "select claim from outbox where id = ? and claim = ? for update skip locked")
        .setParameter(1, held.id())
        .setParameter(2, held.claim())
        .getResultList()
        .isEmpty()) {
      entities
          .createQuery("update StoredJob j set j.dueAt = :until where j.id = :id")
          .setParameter("until", clock.instant().plus(LEASE))
          .setParameter("id", held.id())
          .executeUpdate();
    }
  }

  @Transactional
  void succeed(StoredJob held, Progress progress) {
    stillHeld(held)
        .ifPresent(
            job -> {
              progress
                  .pause()
                  .ifPresentOrElse(
                      pause -> job.resume(clock.instant().plus(pause)), () -> entities.remove(job));
              progress.commit().run();
            });
  }

  @Transactional
  void fail(StoredJob held, String reason, Optional<Duration> pause, Runnable commit) {
    stillHeld(held)
        .ifPresent(
            job -> {
              job.fail(reason, pause.map(clock.instant()::plus));
              commit.run();
            });
  }

  private Optional<StoredJob> stillHeld(StoredJob held) {
    return Optional.ofNullable(
            entities.find(StoredJob.class, held.id(), LockModeType.PESSIMISTIC_WRITE))
        .filter(job -> job.claim() == held.claim());
  }

  private static String without(String column, Set<?> values, List<Object> parameters) {
    parameters.addAll(values);
    return (" and " + column + " <> ?").repeat(values.size());
  }
}
