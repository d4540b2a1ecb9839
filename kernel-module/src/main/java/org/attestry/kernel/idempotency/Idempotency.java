package org.attestry.kernel.idempotency;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.time.MinutePassed;

/**
 * Does a request's work at most once for each key. The answer commits in the work's own
 * transaction, so a crash leaves both or neither, and a refused request uses up no key.
 */
@Singleton
public class Idempotency {
  private static final Duration RETENTION = Duration.ofHours(24);

  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private final EntityManager entities;
  private final Sealer sealer;
  private final Clock clock;

  /** Stores the answer, in the transaction of the work. */
  public interface Keeper {
    /**
     * Gives the answer back.
     *
     * @param about the look-up hash of the person whose data it holds, for erasure to find
     */
    byte[] keep(byte[] answer, Optional<String> about);
  }

  @Inject
  Idempotency(EntityManager entities, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.sealer = sealer;
    this.clock = clock;
  }

  /**
   * The stored answer to this key, or else the answer of the work.
   *
   * @param key the caller's key, together with whose it is
   * @param request everything that makes two requests the same
   */
  public byte[] once(String key, String request, Function<Keeper, byte[]> work) {
    String id = HexFormat.of().formatHex(sealer.keyedHash("idempotency-key", key));
    byte[] requestHash = sealer.keyedHash("idempotent-request", request);
    return replay(id, requestHash).orElseGet(() -> run(id, requestHash, work));
  }

  /**
   * Erases the answers about these people. Their keys stay used, so that a late repeat issues
   * nothing.
   */
  public void erase(Collection<String> about) {
    entities
        .createQuery(
            "update StoredAnswer a set a.sealedAnswer = null, a.about = null where a.about in :about")
        .setParameter("about", about)
        .executeUpdate();
  }

  private byte[] run(String id, byte[] requestHash, Function<Keeper, byte[]> work) {
    if (!running.add(id)) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "The first request with this Idempotency-Key is still running; try again shortly");
    }
    try {
      return work.apply(
          (answer, about) -> {
            entities.persist(
                new StoredAnswer(id, requestHash, answer, about, clock.instant(), sealer));
            return answer;
          });
    } catch (RuntimeException e) {
      // A twin may have committed first, perhaps on another node, and had our work rolled back.
      return replay(id, requestHash).orElseThrow(() -> e);
    } finally {
      running.remove(id);
    }
  }

  private Optional<byte[]> replay(String id, byte[] requestHash) {
    return Optional.ofNullable(entities.find(StoredAnswer.class, id))
        .map(stored -> stored.replay(requestHash, sealer));
  }

  @Transactional
  void forgetOldAnswers(@Observes MinutePassed tick) {
    entities
        .createQuery("delete from StoredAnswer a where a.createdAt < :limit")
        .setParameter("limit", tick.now().minus(RETENTION))
        .executeUpdate();
  }
}
