package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.function.Supplier;
import org.attestry.identity.audit.AuditEntry;
import org.attestry.identity.audit.AuditTrail;
import org.attestry.identity.project.ProjectJobs;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** The project's background work and its audit log. */
@Named
@RequestScoped
public class LogsPage {
  private final Supplier<Page<StoredJob>> unfinished = Once.of(this::listJobs);
  private final Supplier<Page<AuditEntry>> entries = Once.of(this::listEntries);

  private final ProjectJobs jobs;
  private final AuditTrail audit;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  LogsPage(ProjectJobs jobs, AuditTrail audit, Visitor visitor, Form form, Here here) {
    this.jobs = jobs;
    this.audit = audit;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public Page<StoredJob> getJobs() {
    return unfinished.get();
  }

  public Page<AuditEntry> getEntries() {
    return entries.get();
  }

  public boolean isAboutCredential(StoredJob job) {
    return CredentialId.parse(job.subject())
        .filter(id -> id.toString().equals(job.subject()))
        .isPresent();
  }

  public void retry() {
    form.change("The job is being tried again.", editor -> jobs.retry(editor, here.text("target")));
  }

  private Page<StoredJob> listJobs() {
    return jobs.list(visitor.project(), !here.text("status").equals("pending"), here.page());
  }

  private Page<AuditEntry> listEntries() {
    return audit.list(visitor.project(), here.page());
  }
}
