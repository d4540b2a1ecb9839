package org.attestry.server.desk;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.function.Supplier;
import org.attestry.issuance.batch.Batch;
import org.attestry.issuance.batch.Batches;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Templates;

/** The project's batches, for as long as they are kept. */
@Named
@RequestScoped
public class BatchesPage {
  private final Supplier<Page<Batches.Tally>> listed = Once.of(this::list);
  private final Batches batches;
  private final Templates templates;
  private final Visitor visitor;
  private final Here here;

  @Inject
  BatchesPage(Batches batches, Templates templates, Visitor visitor, Here here) {
    this.batches = batches;
    this.templates = templates;
    this.visitor = visitor;
    this.here = here;
  }

  public Page<Batches.Tally> getListed() {
    return listed.get();
  }

  public String templateOf(Batch batch) {
    return templates.at(batch.template(), batch.createdAt()).name();
  }

  private Page<Batches.Tally> list() {
    return batches.list(visitor.project(), here.page());
  }
}
