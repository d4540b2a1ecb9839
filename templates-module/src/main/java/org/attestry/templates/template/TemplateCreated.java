package org.attestry.templates.template;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A project has a new template. An observer may still refuse it, by throwing a failure. */
public record TemplateCreated(Actor actor, Template template) implements Audited {
  @Override
  public TemplateId target() {
    return template.id();
  }
}
