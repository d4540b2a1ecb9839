package org.attestry.identity.access;

import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** An API key no longer works. */
public record ApiKeyDeleted(Actor actor, UUID target) implements Audited {}
