package org.attestry.templates.template;

import org.attestry.identity.project.Actor;

/**
 * A template was made as a copy. Whoever keeps something of the original gives it to the copy too.
 */
public record TemplateCopied(Actor actor, Template original, Template copy) {}
