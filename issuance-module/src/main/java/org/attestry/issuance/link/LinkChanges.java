package org.attestry.issuance.link;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Link;
import org.attestry.issuance.credential.Noted;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;

/** Ends links. Those of the credentials that a correction has replaced end with its own. */
@Singleton
public class LinkChanges {
  private final Register register;
  private final Event<Noted> events;
  private final Clock clock;

  @Inject
  LinkChanges(Register register, Event<Noted> events, Clock clock) {
    this.register = register;
    this.events = events;
    this.clock = clock;
  }

  /** A credential has a new link. */
  record LinkReplaced(Actor actor, CredentialId target) implements Noted {
    @Override
    public Change change() {
      return Change.LINK_REPLACED;
    }
  }

  /** A holder has closed their link to the public. */
  record LinkClosed(Actor actor, CredentialId target) implements Noted {
    @Override
    public Change change() {
      return Change.LINK_CLOSED;
    }
  }

  /** The new link is open, even if the old one was closed. */
  @Transactional
  public StoredCredential replace(Actor actor, CredentialId id) {
    StoredCredential stored = register.relink(id, Link::next);
    if (stored.replacedBy().isPresent()) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This credential was corrected; replace the link of its replacement, "
              + stored.replacedBy().get());
    }
    events.fire(new LinkReplaced(actor, id));
    return stored;
  }

  @Transactional
  public void close(Actor actor, CredentialId id) {
    register.relink(id, link -> link.closed(clock.instant()));
    events.fire(new LinkClosed(actor, id));
  }
}
