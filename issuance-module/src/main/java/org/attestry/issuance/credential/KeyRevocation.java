package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.SigningKeyCompromised;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;

/**
 * Revokes all that a compromised key signed, in the transaction that marks it. The news of each
 * revocation follows from the outbox, a part at a time, since there may be millions.
 */
@Singleton
class KeyRevocation implements Worker {
  private static final int AT_A_TIME = 200;
  private static final String SIGNED = "c.projectId = :project and c.signer = :signer and ";

  private final EntityManager entities;
  private final Outbox outbox;
  private final Event<CredentialRevoked> revoked;
  private final Clock clock;

  @Inject
  KeyRevocation(
      EntityManager entities, Outbox outbox, Event<CredentialRevoked> revoked, Clock clock) {
    this.entities = entities;
    this.outbox = outbox;
    this.revoked = revoked;
    this.clock = clock;
  }

  void revokeAll(@Observes SigningKeyCompromised compromised) {
    long at = clock.millis();
    String signer = compromised.target().lowerCase();
    UUID project = compromised.actor().project().value();
    revoke(project, signer, at);
    JsonObject start =
        Documents.object().add("actor", compromised.actor().name()).add("at", at).build();
    // By then no node signs with the key any more, so the job finds what came in between.
    outbox.add(
        new NewJob(project, kind(), signer, signer, start), SigningKeys.STALE_FOR.multipliedBy(2));
    // A node that had stalled between signing and storing is caught by these.
    for (Duration delay : List.of(Duration.ofMinutes(1), Duration.ofHours(1))) {
      outbox.add(
          new NewJob(
              project,
              kind(),
              signer,
              signer,
              Documents.object(start).add("at", at + delay.toMillis()).build()),
          delay);
    }
  }

  @Override
  public String kind() {
    return "key-revocation";
  }

  @Override
  public Progress work(Job job) {
    return Progress.done(() -> announceNextPart(job));
  }

  private void announceNextPart(Job job) {
    long at = job.payload().getJsonNumber("at").longValue();
    Optional<UUID> after = Documents.findText(job.payload(), "after").map(UUID::fromString);
    if (after.isEmpty()) {
      revoke(job.owner(), job.subject(), at);
    }
    List<StoredCredential> part =
        entities
            .createQuery(
                "select c from StoredCredential c where "
                    + SIGNED
                    + "c.revokedAt = :at and c.id > :after order by c.id",
                StoredCredential.class)
            .setParameter("project", job.owner())
            .setParameter("signer", job.subject())
            .setParameter("at", Instant.ofEpochMilli(at))
            .setParameter("after", after.orElse(new UUID(0, 0)))
            .setMaxResults(AT_A_TIME)
            .getResultList();
    var actor = new Actor(new ProjectId(job.owner()), job.payload().getString("actor"));
    part.forEach(stored -> revoked.fire(new CredentialRevoked(actor, stored)));
    if (part.size() == AT_A_TIME) {
      JsonObject rest =
          Documents.object(job.payload())
              .add("after", part.get(AT_A_TIME - 1).id().value().toString())
              .build();
      outbox.add(new NewJob(job.owner(), kind(), job.subject(), job.subject(), rest));
    }
  }

  private void revoke(UUID project, String signer, long at) {
    entities
        .createQuery(
            "update StoredCredential c set c.revokedAt = :at where "
                + SIGNED
                + "c.revokedAt is null")
        .setParameter("at", Instant.ofEpochMilli(at))
        .setParameter("project", project)
        .setParameter("signer", signer)
        .executeUpdate();
  }
}
