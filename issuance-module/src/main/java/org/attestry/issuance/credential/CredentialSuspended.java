package org.attestry.issuance.credential;

import java.util.Optional;
import org.attestry.identity.project.Actor;

/** A credential was set aside, until it is reinstated. */
public record CredentialSuspended(Actor actor, StoredCredential credential, Optional<String> reason)
    implements Noted {
  @Override
  public CredentialId target() {
    return credential.id();
  }

  @Override
  public Change change() {
    return Change.SUSPENDED;
  }
}
