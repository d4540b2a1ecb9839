package org.attestry.identity.project;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/** A project's unfinished background work. */
@Singleton
public class ProjectJobs {

  private final Outbox outbox;
  private final Event<JobRetried> retried;

  @Inject
  ProjectJobs(Outbox outbox, Event<JobRetried> retried) {
    this.outbox = outbox;
    this.retried = retried;
  }

  public Page<StoredJob> list(ProjectId project, boolean failed, PageRequest page) {
    return outbox.list(project.value(), failed, page);
  }

  @Transactional
  public StoredJob retry(Actor actor, String id) {
    StoredJob job = outbox.retry(actor.project().value(), id);
    retried.fire(new JobRetried(actor, job.id()));
    return job;
  }
}
