package org.attestry.templates.template;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A project has a new template. */
public record TemplateCreated(Actor actor, TemplateId target) implements Audited {}
