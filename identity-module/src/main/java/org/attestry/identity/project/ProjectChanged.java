package org.attestry.identity.project;

/** A project's name or settings changed. */
public record ProjectChanged(Actor actor, ProjectId target) implements Audited {}
