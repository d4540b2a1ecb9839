package org.attestry.kernel.outbox;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** A job's row, which is deleted when the job is done. */
@Entity
@Table(name = "outbox")
public class StoredJob {
  private static final int MAX_ERROR_LENGTH = 900;

  @Id private UUID id;

  @Column(name = "owner_id")
  private UUID ownerId;

  private String kind;

  /** A keyed hash, since an endpoint's URL may hold a secret. */
  private String lane;

  private String subject;

  @Column(name = "sealed_payload")
  private byte[] sealedPayload;

  private int failures;

  @Column(name = "last_error")
  private @Nullable String lastError;

  /** When any node may take it: while it runs, the end of its lease. Null once it has failed. */
  @Column(name = "due_at")
  private @Nullable Instant dueAt;

  /** Tells the try that holds the job from one whose lease ran out. Zero while nobody holds it. */
  private long claim;

  @Column(name = "created_at")
  private Instant createdAt;

  protected StoredJob() {}

  StoredJob(NewJob job, Instant now, Duration delay, Sealer sealer) {
    this.id = Ids.next(now);
    this.ownerId = job.owner();
    this.kind = job.kind();
    this.lane = sealer.keyedHex("lane", job.kind() + " " + job.lane());
    this.subject = job.subject();
    this.sealedPayload = sealer.seal(Documents.bytes(job.payload()), "outbox/" + id);
    this.dueAt = now.plus(delay);
    this.createdAt = now;
  }

  public UUID id() {
    return id;
  }

  public String kind() {
    return kind;
  }

  public String subject() {
    return subject;
  }

  public int failures() {
    return failures;
  }

  public Optional<String> lastError() {
    return Optional.ofNullable(lastError);
  }

  /** Empty if it has failed. */
  public Optional<Instant> dueAt() {
    return Optional.ofNullable(dueAt);
  }

  public Instant createdAt() {
    return createdAt;
  }

  UUID owner() {
    return ownerId;
  }

  String lane() {
    return lane;
  }

  long claim() {
    return claim;
  }

  Job open(Sealer sealer) {
    return new Job(
        id,
        ownerId,
        subject,
        Documents.parse(sealer.open(sealedPayload, "outbox/" + id)),
        failures);
  }

  void hold(Instant until) {
    claim = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    dueAt = until;
  }

  /** Makes it due, with all of its tries before it. */
  void resume(Instant at) {
    claim = 0;
    failures = 0;
    lastError = null;
    dueAt = at;
  }

  void fail(String reason, Optional<Instant> nextTry) {
    claim = 0;
    failures++;
    lastError = Documents.shorten(reason, MAX_ERROR_LENGTH);
    dueAt = nextTry.orElse(null);
  }
}
