package org.attestry.issuance.credential;

import java.util.Optional;
import org.attestry.identity.project.Actor;

/** A suspended credential counts again. */
public record CredentialReinstated(
    Actor actor, StoredCredential credential, Optional<String> reason) implements Noted {
  @Override
  public CredentialId target() {
    return credential.id();
  }

  @Override
  public Change change() {
    return Change.REINSTATED;
  }
}
