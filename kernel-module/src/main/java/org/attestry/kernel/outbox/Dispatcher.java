package org.attestry.kernel.outbox;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Database;

/** Runs this node's share of the jobs: its own at once, and within a second what others left. */
@Singleton
public class Dispatcher {
  private static final Logger LOG = Logger.getLogger(Dispatcher.class.getName());
  private static final Duration RENEWAL = Claims.LEASE.dividedBy(4);
  private static final int STOP_SECONDS = 15;

  @Resource private ManagedThreadFactory threadFactory;

  private final Map<UUID, StoredJob> running = new ConcurrentHashMap<>();
  private final Semaphore news = new Semaphore(0);
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> threadFactory.newThread(task));

  private final Claims claims;
  private final Workers workers;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Dispatcher(Claims claims, Workers workers, Sealer sealer, Clock clock) {
    this.claims = claims;
    this.workers = workers;
    this.sealer = sealer;
    this.clock = clock;
  }

  public void start() {
    threads.execute(this::dispatch);
  }

  /** Lets running tries end. One that takes too long is repeated after the next start. */
  public void stop() {
    threads.shutdown();
    news.release();
    try {
      threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) JobAdded added) {
    news.release();
  }

  private void dispatch() {
    Instant renewed = clock.instant();
    boolean failing = false;
    while (!threads.isShutdown()) {
      try {
        if (news.tryAcquire(1, TimeUnit.SECONDS)) {
          news.drainPermits();
        }
        if (clock.instant().isAfter(renewed.plus(RENEWAL))) {
          renewed = clock.instant();
          running.values().forEach(claims::renew);
        }
        startDueJobs();
        failing = false;
      } catch (InterruptedException | RejectedExecutionException stopping) {
        return;
      } catch (RuntimeException | VirtualMachineError e) {
        LOG.log(
            failing ? Level.FINE : Level.WARNING,
            "The outbox cannot be read, and is tried again each second",
            e);
        failing = true;
      }
    }
  }

  private void startDueJobs() {
    if (threads.isShutdown()) {
      return;
    }
    var room = new Room(running.values(), kind -> workers.of(kind).map(Worker::width).orElse(0));
    for (StoredJob job : claims.take(room)) {
      running.put(job.id(), job);
      threads.execute(() -> run(job));
      // More may be due behind these.
      news.release();
    }
  }

  private void run(StoredJob held) {
    try {
      attempt(held, workers.of(held.kind()).orElseThrow(), held.open(sealer));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "Job " + held.id() + " was cut off, and will run again", e);
    } finally {
      running.remove(held.id());
      news.release();
    }
  }

  private void attempt(StoredJob held, Worker worker, Job job) {
    try {
      claims.succeed(held, worker.work(job));
    } catch (CallFailed e) {
      fail(held, worker, job, e);
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      if (Database.isOutage(e)) {
        throw e;
      }
      fail(
          held,
          worker,
          job,
          Failure.behind(e)
              .map(refusal -> CallFailed.lasting(refusal.getMessage()))
              .orElseGet(
                  () -> {
                    LOG.log(Level.SEVERE, "Job " + job.id() + " failed", e);
                    return CallFailed.passing("the server failed; its log has job " + job.id());
                  }));
    }
  }

  private void fail(StoredJob held, Worker worker, Job job, CallFailed cause) {
    Optional<Duration> pause = Pauses.after(cause, worker.pauses(), job.failures());
    claims.fail(
        held,
        cause.getMessage(),
        pause,
        () -> worker.failed(job, cause.getMessage(), pause.isEmpty()));
  }
}
