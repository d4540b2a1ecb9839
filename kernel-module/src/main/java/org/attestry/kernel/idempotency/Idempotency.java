package org.attestry.kernel.idempotency;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Transactions;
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
  private final Transactions transactions;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Idempotency(EntityManager entities, Transactions transactions, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.sealer = sealer;
    this.clock = clock;
  }

  /**
   * The stored answer to this key, or else the answer of the work.
   *
   * @param key the caller's key, together with whose it is
   * @param request everything that makes two requests the same
   * @param prepare runs outside any transaction, and gives the step that stores and answers
   */
  public byte[] once(String key, String request, Supplier<Supplier<byte[]>> prepare) {
    String id = HexFormat.of().formatHex(sealer.keyedHash("idempotency-key", key));
    byte[] requestHash = sealer.keyedHash("idempotent-request", request);
    return replay(id, requestHash).orElseGet(() -> run(id, requestHash, prepare));
  }

  private byte[] run(String id, byte[] requestHash, Supplier<Supplier<byte[]>> prepare) {
    if (!running.add(id)) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "The first request with this Idempotency-Key is still running; try again shortly");
    }
    try {
      Supplier<byte[]> commit = prepare.get();
      return transactions.call(() -> keep(id, requestHash, commit.get()));
    } catch (PersistenceException e) {
      // A twin committed first, perhaps on another node, and our work was rolled back.
      return replay(id, requestHash).orElseThrow(() -> e);
    } finally {
      running.remove(id);
    }
  }

  private byte[] keep(String id, byte[] requestHash, byte[] answer) {
    entities.persist(new StoredAnswer(id, requestHash, answer, clock.instant(), sealer));
    entities.flush();
    return answer;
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
