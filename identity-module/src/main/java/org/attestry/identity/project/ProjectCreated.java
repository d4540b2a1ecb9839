package org.attestry.identity.project;

/** A project came to be. */
public record ProjectCreated(Actor actor, ProjectId target) implements Audited {}
