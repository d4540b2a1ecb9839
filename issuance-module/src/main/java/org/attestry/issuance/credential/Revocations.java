package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.idempotency.Idempotency;
import org.attestry.kernel.outbox.Outbox;

/** Ends credentials: one by one, or all of a holder's along with their data. */
@Singleton
public class Revocations {
  private static final int AT_A_TIME = 200;

  private final EntityManager entities;
  private final Credentials credentials;
  private final Register register;
  private final Idempotency idempotency;
  private final Outbox outbox;
  private final Event<Object> events;
  private final Clock clock;

  @Inject
  Revocations(
      EntityManager entities,
      Credentials credentials,
      Register register,
      Idempotency idempotency,
      Outbox outbox,
      Event<Object> events,
      Clock clock) {
    this.entities = entities;
    this.credentials = credentials;
    this.register = register;
    this.idempotency = idempotency;
    this.outbox = outbox;
    this.events = events;
    this.clock = clock;
  }

  /** Revoking again changes nothing. A request that is not signed yet never will be. */
  @Transactional
  public StoredCredential revoke(Actor actor, String id) {
    CredentialId known =
        CredentialId.parse(id)
            .filter(parsed -> credentials.find(actor.project(), parsed).isPresent())
            .orElseThrow(() -> Credentials.unknown(id));
    return revoke(actor, known);
  }

  /**
   * Revokes what these holders have in the actor's project, and erases all but status and digest.
   */
  public int erase(Actor actor, Set<String> lookups) {
    idempotency.erase(lookups);
    int count = 0;
    for (List<UUID> ids = heldBy(actor, lookups); !ids.isEmpty(); ids = heldBy(actor, lookups)) {
      for (UUID uuid : ids) {
        var id = new CredentialId(uuid);
        outbox.forget(id.toString());
        revoke(actor, id).erase();
        events.fire(new CredentialErased(id));
        count++;
      }
    }
    return count;
  }

  private StoredCredential revoke(Actor actor, CredentialId id) {
    register.notSigned(id, "it was revoked before it was signed", true);
    StoredCredential stored = credentials.lock(id);
    if (stored.revokedAt().isEmpty()) {
      stored.revoke(clock.instant());
      events.fire(new CredentialRevoked(actor, stored));
    }
    return stored;
  }

  private List<UUID> heldBy(Actor actor, Set<String> lookups) {
    return entities
        .createQuery(
            "select c.id from StoredCredential c where c.holderLookup in :holders and c.projectId = :project order by c.id",
            UUID.class)
        .setParameter("holders", lookups)
        .setParameter("project", actor.project().value())
        .setMaxResults(AT_A_TIME)
        .getResultList();
  }
}
