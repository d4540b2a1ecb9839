package org.attestry.issuance.mail;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateChanged;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/**
 * Tells holders and webhooks that a credential will soon expire. Any node may look for what is due;
 * the one that marks a credential's row sends its reminder, in the same commit.
 */
@Singleton
class Reminders implements Worker {
  private static final int AT_ONCE = 100;
  private static final String DUE =
      " where template_id = ? and reminded_at is null and expires_at > ? and expires_at <= ?"
          + " and revoked_at is null and suspended_at is null and stage = 'PUBLISHED'";

  /** By then, the change that set {@code remindDays} has reached every node. */
  private static final Duration AFTER_CHANGE = Duration.ofMillis(500);

  private final EntityManager entities;
  private final Templates templates;
  private final Credentials credentials;
  private final Notifications notifications;
  private final Deliveries deliveries;
  private final Outbox outbox;
  private final Clock clock;

  @Inject
  Reminders(
      EntityManager entities,
      Templates templates,
      Credentials credentials,
      Notifications notifications,
      Deliveries deliveries,
      Outbox outbox,
      Clock clock) {
    this.entities = entities;
    this.templates = templates;
    this.credentials = credentials;
    this.notifications = notifications;
    this.deliveries = deliveries;
    this.outbox = outbox;
    this.clock = clock;
  }

  @Override
  public String kind() {
    return "reminders";
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Progress work(Job job) {
    List<CredentialId> due = due(new TemplateId(UUID.fromString(job.subject())), AT_ONCE);
    Runnable remindAll =
        () -> due.stream().sorted(Comparator.comparing(CredentialId::value)).forEach(this::remind);
    return due.size() < AT_ONCE
        ? Progress.done(remindAll)
        : Progress.again(Duration.ZERO, remindAll);
  }

  @Transactional
  void look(@Observes MinutePassed tick) {
    templates.reminding().stream()
        .filter(template -> !due(template, 1).isEmpty())
        .map(templates::get)
        .filter(template -> !isAtWork(template))
        .forEach(template -> start(template, Duration.ZERO));
  }

  void lookSoon(@Observes TemplateChanged changed) {
    Optional<Integer> days = changed.options().remindDays();
    if (days.isPresent() && !days.equals(changed.before().remindDays())) {
      start(changed.template(), AFTER_CHANGE);
    }
  }

  private boolean isAtWork(Template template) {
    return outbox.about(template.project().value(), template.id().toString()).stream()
        .anyMatch(job -> job.kind().equals(kind()) && job.dueAt().isPresent());
  }

  private void start(Template template, Duration delay) {
    String id = template.id().toString();
    outbox.add(
        new NewJob(template.project().value(), kind(), id, id, JsonValue.EMPTY_JSON_OBJECT), delay);
  }

  private List<CredentialId> due(TemplateId template, int limit) {
    Instant now = clock.instant();
    return templates.optionsOf(template).remindDays().stream()
        .flatMap(
            days ->
                Sql.rows(
                    entities,
                    UUID.class,
                    "select id from credential" + DUE + " limit " + limit,
                    template.value(),
                    now.toEpochMilli(),
                    now.plus(Duration.ofDays(days)).toEpochMilli())
                    .stream())
        .map(CredentialId::new)
        .toList();
  }

  private void remind(CredentialId id) {
    int marked =
        Sql.count(
            entities,
            "update credential set reminded_at = ? where id = ? and reminded_at is null and revoked_at is null",
            clock.millis(),
            id.value());
    if (marked == 0) {
      return;
    }
    StoredCredential stored = credentials.snapshot(id).orElseThrow();
    if (wasToldBefore(stored)) {
      return;
    }
    notifications.mail(stored, Notification.Kind.REMINDER);
    deliveries.send(
        stored.project(),
        Topic.EXPIRING,
        id.toString(),
        () ->
            Documents.object()
                .add("credentialId", id.toString())
                .add("actionId", id.value().toString())
                .add("templateId", stored.template().toString())
                .add("expiresAt", Timestamps.format(stored.expiresAt().orElseThrow())));
  }

  /** A correction that keeps the holder and the expiry is no reason for a second reminder. */
  private boolean wasToldBefore(StoredCredential stored) {
    Optional<StoredCredential> old =
        stored
            .replaces()
            .flatMap(credentials::snapshot)
            .filter(one -> one.hasHolderOf(stored) && one.expiresAt().equals(stored.expiresAt()));
    return old.isPresent() && (isMarked(old.get().id()) || wasToldBefore(old.get()));
  }

  private boolean isMarked(CredentialId id) {
    return !Sql.rows(
            entities,
            Object.class,
            "select reminded_at from credential where id = ? and reminded_at is not null",
            id.value())
        .isEmpty();
  }
}
