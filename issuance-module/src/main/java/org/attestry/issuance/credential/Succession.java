package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;

/**
 * Lets a correction take the place of a credential. It first claims the old one, under that row's
 * lock, so only one correction is ever on its way. The commit that publishes it revokes the old
 * one. A claim whose correction has failed or was revoked is void.
 */
@Singleton
public class Succession {
  private final Credentials credentials;
  private final Suspensions suspensions;
  private final Event<CredentialRevoked> revoked;
  private final Clock clock;

  @Inject
  Succession(
      Credentials credentials,
      Suspensions suspensions,
      Event<CredentialRevoked> revoked,
      Clock clock) {
    this.credentials = credentials;
    this.suspensions = suspensions;
    this.revoked = revoked;
    this.clock = clock;
  }

  /** Why the credential cannot be corrected now; empty if it can. */
  public Optional<String> obstacle(StoredCredential old) {
    if (old.replacedBy().isPresent()) {
      return Optional.of(
          "This credential was corrected already, and is replaced by " + old.replacedBy().get());
    }
    if (old.revokedAt().isPresent()) {
      return Optional.of("This credential is revoked, so it cannot be corrected; issue a new one");
    }
    if (old.stage() != Stage.PUBLISHED) {
      return Optional.of("This credential has not been issued yet, so it cannot be corrected");
    }
    return old.awaits()
        .flatMap(credentials::snapshot)
        .filter(other -> other.standing(clock.instant()) == Standing.PENDING)
        .map(other -> "Another correction of this credential is being issued: " + other.id());
  }

  /** The same, and the answer holds until the caller's transaction ends. */
  public Optional<String> hold(CredentialId old) {
    return obstacle(credentials.lock(old));
  }

  void claim(CredentialId old, CredentialId correction) {
    StoredCredential stored = credentials.lock(old);
    Optional<String> obstacle = obstacle(stored);
    if (obstacle.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle.get());
    }
    stored.awaitCorrection(correction);
  }

  /**
   * A correction must not undo what was done to the old one meanwhile, a suspension, or its
   * holder's closing of the link.
   */
  void complete(StoredCredential correction, CredentialId replaced) {
    StoredCredential old = credentials.lock(replaced);
    if (old.revokedAt().isPresent()) {
      revoke(correction.issuer(), correction);
      return;
    }
    if (old.suspendedAt().isPresent()) {
      suspensions.suspend(correction.issuer(), correction, Optional.empty());
    }
    old.link()
        .closedAt()
        .filter(any -> correction.hasHolderOf(old))
        .ifPresent(at -> correction.relink(correction.link().closed(at)));
    old.replace(correction.id());
    revoke(correction.issuer(), old);
  }

  private void revoke(Actor actor, StoredCredential locked) {
    locked.revoke(clock.instant());
    revoked.fire(new CredentialRevoked(actor, locked));
  }
}
