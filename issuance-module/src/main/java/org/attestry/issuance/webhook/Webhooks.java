package org.attestry.issuance.webhook;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Transactions;

/** Makes, lists, disables and deletes a project's webhooks. */
@Singleton
public class Webhooks {
  private static final int MAX_PER_PROJECT = 20;

  private final EntityManager entities;
  private final Transactions transactions;
  private final Outbound outbound;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Webhooks(
      EntityManager entities,
      Transactions transactions,
      Outbound outbound,
      Sealer sealer,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.outbound = outbound;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** A checked request for a webhook. */
  public record Wanted(String url, Set<Topic> topics) {}

  /** A project has a new webhook. */
  record WebhookCreated(Actor actor, UUID target) implements Audited {}

  /** A webhook gets no more messages. */
  record WebhookDeleted(Actor actor, UUID target) implements Audited {}

  /** A disabled webhook gets messages again. */
  record WebhookEnabled(Actor actor, UUID target) implements Audited {}

  private record Subscriptions(List<Webhook> all) {}

  /**
   * Without {@code events}, it hears of issues, failures and revocations, so that a receiver meets
   * no kind of message that it was not written for.
   */
  public Wanted read(Field body) {
    body.only("url", "events");
    Optional<String> url = body.get("url").required().parse(outbound::requireAllowed);
    Set<Topic> topics = EnumSet.noneOf(Topic.class);
    body.get("events")
        .items()
        .forEach(item -> item.required().parse(Topic::parse).ifPresent(topics::add));
    if (body.get("events").is(JsonValue.EMPTY_JSON_ARRAY)) {
      body.get("events").refuse("needs at least one event, such as credential.revoked");
    }
    body.finish();
    return new Wanted(
        url.orElseThrow(),
        topics.isEmpty() ? EnumSet.of(Topic.ISSUED, Topic.FAILED, Topic.REVOKED) : topics);
  }

  @Transactional
  public Webhook create(Actor maker, Wanted wanted) {
    if (all(maker.project()).size() >= MAX_PER_PROJECT) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "A project can have " + MAX_PER_PROJECT + " webhooks; delete one first");
    }
    var webhook =
        new Webhook(
            maker.project(),
            Target.withNewSecret(wanted.url()),
            wanted.topics(),
            clock.instant(),
            sealer);
    entities.persist(webhook);
    events.fire(new WebhookCreated(maker, webhook.id()));
    return webhook;
  }

  public List<Webhook> all(ProjectId project) {
    return entities
        .createQuery(
            "select w from Webhook w where w.projectId = :project order by w.id desc",
            Webhook.class)
        .setParameter("project", project.value())
        .setFlushMode(FlushModeType.COMMIT)
        .getResultList();
  }

  public Webhook get(ProjectId project, String id) {
    return Ids.parse(id)
        .flatMap(this::find)
        .filter(found -> found.belongsTo(project))
        .orElseThrow(() -> Failure.notFound("There is no webhook " + Documents.quote(id)));
  }

  public Target targetOf(Webhook webhook) {
    return webhook.target(sealer);
  }

  @Transactional
  public Webhook delete(Actor actor, String id) {
    Webhook webhook = get(actor.project(), id);
    entities.remove(webhook);
    events.fire(new WebhookDeleted(actor, webhook.id()));
    return webhook;
  }

  @Transactional
  public Webhook enable(Actor actor, String id) {
    Webhook webhook = get(actor.project(), id);
    webhook.enable();
    events.fire(new WebhookEnabled(actor, webhook.id()));
    return webhook;
  }

  /** Read once in a transaction, however many credentials it issues. */
  public List<Webhook> hearing(ProjectId project, Topic topic) {
    return transactions
        .once(
            List.of(Webhook.class, project),
            Subscriptions.class,
            () -> new Subscriptions(all(project)))
        .all()
        .stream()
        .filter(webhook -> webhook.topics().contains(topic) && webhook.disabledAt().isEmpty())
        .toList();
  }

  @Transactional
  void disable(UUID id) {
    find(id).ifPresent(webhook -> webhook.disable(clock.instant()));
  }

  Optional<Webhook> find(UUID id) {
    return Optional.ofNullable(entities.find(Webhook.class, id));
  }
}
