package org.attestry.templates.template;

import java.time.Instant;
import org.attestry.identity.access.Caller;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.ProjectId;

/** A series of credentials of one type. It never changes. */
public record Template(TemplateId id, ProjectId project, TemplateSpec spec, Instant createdAt) {
  public Chain chain() {
    return spec.chain();
  }

  /** Whether the caller may read this template's credentials. */
  public boolean showsCredentialsTo(Caller caller) {
    return spec.storage() == Storage.SHARED || caller.actsFor(project);
  }
}
