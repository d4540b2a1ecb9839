package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.status.SignedLists;
import org.attestry.kernel.failure.Failure;

/** Sets credentials aside, and lets them count again. */
@Singleton
public class Suspensions {
  private final Credentials credentials;
  private final SignedLists lists;
  private final Event<Noted> events;
  private final Clock clock;

  @Inject
  Suspensions(Credentials credentials, SignedLists lists, Event<Noted> events, Clock clock) {
    this.credentials = credentials;
    this.lists = lists;
    this.events = events;
    this.clock = clock;
  }

  /** Suspending again changes nothing. */
  @Transactional
  public StoredCredential suspend(Actor actor, String id, Optional<String> reason) {
    StoredCredential stored = lock(actor, id);
    if (stored.suspendedAt().isEmpty()) {
      suspend(actor, stored, reason);
    }
    return stored;
  }

  /** Changes nothing for one that is not suspended. */
  @Transactional
  public StoredCredential reinstate(Actor actor, String id, Optional<String> reason) {
    StoredCredential stored = lock(actor, id);
    if (stored.suspendedAt().isPresent()) {
      stored.suspend(Optional.empty());
      lists.suspensionsChanged(stored.slot().list(), clock.instant());
      events.fire(new CredentialReinstated(actor, stored, reason));
    }
    return stored;
  }

  void suspend(Actor actor, StoredCredential locked, Optional<String> reason) {
    Instant now = clock.instant();
    locked.suspend(Optional.of(now));
    lists.suspensionsChanged(locked.slot().list(), now);
    events.fire(new CredentialSuspended(actor, locked, reason));
  }

  private StoredCredential lock(Actor actor, String id) {
    StoredCredential stored = credentials.lock(credentials.get(actor.project(), id).id());
    if (stored.revokedAt().isPresent()) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This credential is revoked, which is for good, so it cannot be suspended or reinstated");
    }
    if (stored.stage() != Stage.PUBLISHED) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This credential has not been issued yet, so it cannot be suspended or reinstated");
    }
    return stored;
  }
}
