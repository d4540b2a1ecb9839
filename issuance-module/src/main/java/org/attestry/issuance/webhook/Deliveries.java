package org.attestry.issuance.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Register;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.templates.template.Storage;
import org.attestry.templates.template.Templates;

/** Sends messages to webhooks from the outbox, and logs each try. */
@Singleton
public class Deliveries implements Worker {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(15);
  private static final Duration LOG_RETENTION = Duration.ofDays(30);

  private final EntityManager entities;
  private final Webhooks webhooks;
  private final Outbox outbox;
  private final Outbound outbound;
  private final Credentials credentials;
  private final Register register;
  private final Templates templates;
  private final Clock clock;

  @Inject
  Deliveries(
      EntityManager entities,
      Webhooks webhooks,
      Outbox outbox,
      Outbound outbound,
      Credentials credentials,
      Register register,
      Templates templates,
      Clock clock) {
    this.entities = entities;
    this.webhooks = webhooks;
    this.outbox = outbox;
    this.outbound = outbound;
    this.credentials = credentials;
    this.register = register;
    this.templates = templates;
    this.clock = clock;
  }

  /**
   * Tells each webhook that listens, once the caller's transaction has committed.
   *
   * @return false if none does
   */
  public boolean send(
      ProjectId project, Topic topic, String subject, Supplier<JsonObjectBuilder> data) {
    List<Webhook> hearing = webhooks.hearing(project, topic);
    if (hearing.isEmpty()) {
      return false;
    }
    JsonObject message =
        Documents.object().add("type", topic.toString()).add("data", data.get()).build();
    for (Webhook webhook : hearing) {
      String id = webhook.id().toString();
      outbox.add(
          new NewJob(
              project.value(),
              kind(),
              id,
              subject,
              Documents.object().add("webhook", id).add("message", message).build()));
    }
    return true;
  }

  public Page<Attempt> log(Webhook webhook, PageRequest page) {
    return page.fetch(
        entities
            .createQuery(
                "select a from Attempt a where a.webhookId = :webhook and a.id < :before order by a.webhookId, a.id desc",
                Attempt.class)
            .setParameter("webhook", webhook.id()),
        Attempt::id);
  }

  @Override
  public String kind() {
    return "webhook";
  }

  @Override
  public Progress work(Job job) throws CallFailed {
    Optional<Target> target = webhooks.find(webhookOf(job)).map(webhooks::targetOf);
    if (target.isEmpty()) {
      return Progress.done();
    }
    String body = Documents.text(job.payload().getJsonObject("message"));
    try {
      outbound
          .post(
              target.get().url(),
              body.getBytes(UTF_8),
              target.get().headers(job.id().toString(), clock.instant(), body),
              TIME_LIMIT)
          .requireSuccess();
    } catch (CallFailed e) {
      // Receivers answer 4xx while they are being deployed or set up, so every failure is retried.
      throw CallFailed.passing(e.getMessage());
    }
    return Progress.done(() -> delivered(job));
  }

  @Override
  public void failed(Job job, String reason, boolean forGood) {
    note(job, Optional.of(reason));
  }

  /** Ids sort by age. */
  @Transactional
  void forgetOldAttempts(@Observes MinutePassed tick) {
    entities
        .createQuery("delete from Attempt a where a.id < :limit")
        .setParameter("limit", Ids.firstAt(tick.now().minus(LOG_RETENTION)))
        .executeUpdate();
  }

  private void delivered(Job job) {
    note(job, Optional.empty());
    if (topicOf(job) == Topic.ISSUED) {
      CredentialId.parse(job.subject())
          .flatMap(credentials::find)
          .filter(
              stored -> templates.get(stored.template()).keeping().storage() == Storage.DELEGATED)
          .ifPresent(stored -> register.handedOver(stored.id()));
    }
  }

  private void note(Job job, Optional<String> error) {
    entities.persist(
        new Attempt(webhookOf(job), job, topicOf(job).toString(), error, clock.instant()));
  }

  private static Topic topicOf(Job job) {
    return Topic.parse(job.payload().getJsonObject("message").getString("type"));
  }

  private static UUID webhookOf(Job job) {
    return UUID.fromString(job.payload().getString("webhook"));
  }
}
