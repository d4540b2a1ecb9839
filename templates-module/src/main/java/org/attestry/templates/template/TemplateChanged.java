package org.attestry.templates.template;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A template was changed. An observer may still refuse that, by throwing a failure. */
public record TemplateChanged(
    Actor actor, Template template, TemplateOptions before, TemplateOptions options)
    implements Audited {
  /** Whether its holders may now go by other names. */
  public boolean renamesHolders() {
    return !before.display().member("holderName").equals(options.display().member("holderName"));
  }

  @Override
  public TemplateId target() {
    return template.id();
  }
}
