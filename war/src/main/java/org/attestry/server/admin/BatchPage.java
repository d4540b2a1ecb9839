package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.function.Supplier;
import org.attestry.issuance.batch.Batch;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Exports;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** A batch's progress and results. */
@Named
@RequestScoped
public class BatchPage {
  private final Supplier<Batches.Tally> tally = Once.of(this::load);

  private final Batches batches;
  private final Exports exports;
  private final Visitor visitor;
  private final Here here;

  @Inject
  BatchPage(Batches batches, Exports exports, Visitor visitor, Here here) {
    this.batches = batches;
    this.exports = exports;
    this.visitor = visitor;
    this.here = here;
  }

  public Batches.Tally getTally() {
    return tally.get();
  }

  public long getPercent() {
    return 100 * (getTally().issued() + getTally().failed()) / getTally().batch().total();
  }

  public void offerResults() throws IOException {
    Batch batch = getTally().batch();
    if (here.parameter("download").isPresent()) {
      here.download(
          "results.csv", out -> exports.results(batches.disclose(visitor.reader(), batch), out));
    }
  }

  private Batches.Tally load() {
    return batches.get(visitor.project(), here.text("id"));
  }
}
