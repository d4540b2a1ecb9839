package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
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
    return revoke(actor, credentials.get(actor.project(), id).id());
  }

  /** Revokes it and whatever has taken its place, in the caller's transaction. */
  public void revokeWithCorrections(Actor actor, CredentialId id) {
    Optional<CredentialId> next = Optional.of(id);
    while (next.isPresent()) {
      next = revoke(actor, next.get()).replacedBy();
    }
  }

  /**
   * Revokes it and erases all but its status and digest, in the caller's transaction. What it has
   * replaced goes too: that was about the same person, even if it went to a wrong address.
   */
  public void erase(Actor actor, CredentialId id) {
    // Locked first, so that no job with its claims can be added after these are dropped.
    StoredCredential stored = credentials.lock(id);
    // A correction may have been made since the caller listed what the holder has.
    Optional<StoredCredential> later =
        stored
            .replacedBy()
            .or(stored::awaits)
            .flatMap(credentials::find)
            .filter(stored::hasHolderOf);
    outbox.forget(id.toString());
    revoke(actor, id).erase();
    events.fire(new CredentialErased(id));
    Optional<StoredCredential> earlier =
        stored
            .replaces()
            .flatMap(credentials::find)
            .filter(
                old ->
                    old.replacedBy().equals(Optional.of(id))
                        && credentials.detailsOf(old).isPresent());
    Stream.concat(earlier.stream(), later.stream()).forEach(other -> erase(actor, other.id()));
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
