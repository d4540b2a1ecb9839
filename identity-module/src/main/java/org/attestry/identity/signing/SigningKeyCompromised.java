package org.attestry.identity.signing;

import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A key's signatures no longer count. */
public record SigningKeyCompromised(Actor actor, Address target) implements Audited {}
