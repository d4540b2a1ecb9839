package org.attestry.issuance.credential;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A credential was revoked, for good. */
public record CredentialRevoked(Actor actor, StoredCredential credential) implements Audited {
  @Override
  public CredentialId target() {
    return credential.id();
  }
}
