package org.attestry.identity.access;

import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A project has a new API key. */
public record ApiKeyCreated(Actor actor, UUID target) implements Audited {}
