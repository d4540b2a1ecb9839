package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.function.Supplier;
import org.attestry.issuance.batch.Batch;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Exports;
import org.attestry.issuance.batch.Recalls;
import org.attestry.server.page.Downloads;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Templates;

/** A batch's progress and results, and taking it back. */
@Named
@RequestScoped
public class BatchPage {
  private final Supplier<Batches.Tally> tally = Once.of(this::load);

  private final Batches batches;
  private final Exports exports;
  private final Recalls recalls;
  private final Templates templates;
  private final Downloads downloads;
  private final Form form;
  private final Visitor visitor;
  private final Here here;

  @Inject
  BatchPage(
      Batches batches,
      Exports exports,
      Recalls recalls,
      Templates templates,
      Downloads downloads,
      Form form,
      Visitor visitor,
      Here here) {
    this.batches = batches;
    this.exports = exports;
    this.recalls = recalls;
    this.templates = templates;
    this.downloads = downloads;
    this.form = form;
    this.visitor = visitor;
    this.here = here;
  }

  public Batches.Tally getTally() {
    return tally.get();
  }

  public long getPercent() {
    return 100 * (getTally().issued() + getTally().failed()) / getTally().batch().total();
  }

  /** Whether it is being issued, or being taken back. */
  public boolean isBusy() {
    Batch batch = getTally().batch();
    return batch.takenBackAt().isPresent()
        ? batch.allRevokedAt().isEmpty()
        : getTally().isPending();
  }

  /** Whether it has issued anything, and is not taken back. */
  public boolean isStanding() {
    return getTally().issued() > 0 && getTally().batch().takenBackAt().isEmpty();
  }

  /** Whether a table of its claims can be made, which needs them to be kept here. */
  public boolean isCorrectable() {
    return isStanding()
        && !getTally().isPending()
        && templates.get(getTally().batch().template()).keeping().endpoint().isEmpty();
  }

  public void takeBack() {
    form.change("", editor -> recalls.takeBack(editor, here.text("id")));
  }

  public void offerResults() throws IOException {
    Batch batch = getTally().batch();
    if (here.text("download").equals("certificates")) {
      downloads.sendZip(visitor.reader(), here.text("id"));
    } else if (here.text("download").equals("corrections")) {
      here.download(
          "corrections.csv",
          out ->
              exports.corrections(
                  templates.get(batch.template()), batches.disclose(visitor.reader(), batch), out));
    } else if (here.parameter("download").isPresent()) {
      here.download(
          "results.csv", out -> exports.results(batches.disclose(visitor.reader(), batch), out));
    }
  }

  private Batches.Tally load() {
    return batches.get(visitor.project(), here.text("id"));
  }
}
