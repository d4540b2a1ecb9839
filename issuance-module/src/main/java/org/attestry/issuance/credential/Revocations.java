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
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.outbox.Outbox;

/** Ends credentials: one by one, with or without their data. */
@Singleton
public class Revocations {

  private final EntityManager entities;
  private final Credentials credentials;
  private final Register register;
  private final Outbox outbox;
  private final Event<Object> events;
  private final Clock clock;

  @Inject
  Revocations(
      EntityManager entities,
      Credentials credentials,
      Register register,
      Outbox outbox,
      Event<Object> events,
      Clock clock) {
    this.entities = entities;
    this.credentials = credentials;
    this.register = register;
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

  /** Revokes it and erases all but its status and digest, in the caller's transaction. */
  public void erase(Actor actor, CredentialId id) {
    // Locked first, so that no job with its claims can be added after these are dropped.
    credentials.lock(id);
    outbox.forget(id.toString());
    revoke(actor, id).erase();
    events.fire(new CredentialErased(id));
  }

  /** All that these holders have in a project. */
  public List<CredentialId> heldBy(ProjectId project, Set<String> lookups) {
    return lookups.isEmpty()
        ? List.of()
        : entities
            .createQuery(
                "select c.id from StoredCredential c where c.holderLookup in :holders and c.projectId = :project order by c.id",
                UUID.class)
            .setParameter("holders", lookups)
            .setParameter("project", project.value())
            .getResultList()
            .stream()
            .map(CredentialId::new)
            .toList();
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
}
