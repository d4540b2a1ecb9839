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
import org.attestry.kernel.outbound.Reply;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Storage;
import org.attestry.templates.template.Templates;

/** Sends messages to webhooks from the outbox, and logs each try. */
@Singleton
public class Deliveries implements Worker {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(15);
  private static final Duration LOG_RETENTION = Duration.ofDays(30);
  private static final int GONE = 410;
  private static final String DISABLED =
      "the webhook is disabled, since its receiver asked for no more messages; trying this message again enables it";

  private final Throttle throttle = new Throttle();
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
        Documents.object()
            .add("type", topic.toString())
            .add("timestamp", Timestamps.format(clock.instant()))
            .add("data", data.get())
            .build();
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
    Optional<Webhook> webhook = webhooks.find(webhookOf(job));
    if (webhook.isEmpty()) {
      return Progress.done();
    }
    if (webhook.get().disabledAt().isPresent()) {
      throw CallFailed.lasting(DISABLED);
    }
    // Only before its first try: a job that is put off starts its schedule anew.
    Optional<Duration> wait = throttle.waitFor(webhookOf(job), clock.instant());
    if (wait.isPresent() && job.failures() == 0) {
      return Progress.again(wait.get());
    }
    requireAccepted(post(webhooks.targetOf(webhook.get()), job), webhookOf(job));
    return Progress.done(() -> delivered(job));
  }

  /** Whoever has a message tried again wants its webhook to get messages. */
  @Override
  public void revived(Job job) {
    webhooks.find(webhookOf(job)).ifPresent(Webhook::enable);
    throttle.lift(webhookOf(job));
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

  private Reply post(Target target, Job job) throws CallFailed {
    String body = Documents.text(job.payload().getJsonObject("message"));
    try {
      return outbound.deliver(
          target.url(),
          body.getBytes(UTF_8),
          target.headers(job.id().toString(), clock.instant(), body),
          TIME_LIMIT);
    } catch (CallFailed e) {
      throw e.asPassing();
    }
  }

  private void requireAccepted(Reply reply, UUID webhook) throws CallFailed {
    String wish = reply.header("webhook-delivery").orElse("");
    boolean gone = reply.status() == GONE || wish.equals("disable");
    if (gone) {
      webhooks.disable(webhook);
    }
    try {
      reply.requireSuccess();
    } catch (CallFailed e) {
      if (gone) {
        throw CallFailed.lasting(e.getMessage() + ", and " + DISABLED);
      }
      throttle.note(webhook, reply.status(), reply.retryAfter(), clock.instant());
      // Receivers answer 4xx while they are being deployed or set up, so those are retried too.
      throw wish.equals("abort-message")
          ? CallFailed.lasting(e.getMessage() + ", and asked for no further try")
          : e.asPassing();
    }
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
