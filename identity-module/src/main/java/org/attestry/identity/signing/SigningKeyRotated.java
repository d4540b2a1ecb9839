package org.attestry.identity.signing;

import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A project signs with a new key. */
public record SigningKeyRotated(Actor actor, Address target) implements Audited {}
