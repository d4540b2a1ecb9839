package org.attestry.issuance.webhook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** One line of the delivery log. It holds nothing of the message. */
@Entity
@Table(name = "webhook_attempt")
public class Attempt {
  @Id private UUID id;

  @Column(name = "webhook_id")
  private UUID webhookId;

  @Column(name = "message_id")
  private UUID messageId;

  private String event;
  private String subject;
  private @Nullable String error;

  @Column(name = "tried_at")
  private Instant triedAt;

  protected Attempt() {}

  Attempt(UUID webhook, Job job, String event, Optional<String> error, Instant now) {
    this.id = Ids.next(now);
    this.webhookId = webhook;
    this.messageId = job.id();
    this.event = event;
    this.subject = job.subject();
    this.error = error.orElse(null);
    this.triedAt = now;
  }

  public UUID id() {
    return id;
  }

  /** The id of its job, and its {@code webhook-id}. */
  public UUID messageId() {
    return messageId;
  }

  public String event() {
    return event;
  }

  public String subject() {
    return subject;
  }

  /** Empty if it got a 2xx. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }

  public Instant triedAt() {
    return triedAt;
  }
}
