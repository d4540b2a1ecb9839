package org.attestry.issuance.credential;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** Someone was shown a credential's claims. The actor's project is the one that issued it. */
public record CredentialDisclosed(Actor actor, CredentialId target) implements Audited {}
