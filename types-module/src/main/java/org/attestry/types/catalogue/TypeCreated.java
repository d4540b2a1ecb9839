package org.attestry.types.catalogue;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A project has a new type. */
public record TypeCreated(Actor actor, TypeId target) implements Audited {}
