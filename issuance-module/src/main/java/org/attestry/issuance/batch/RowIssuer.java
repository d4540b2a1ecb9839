package org.attestry.issuance.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.credential.Succession;
import org.attestry.issuance.desk.Corrections;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.kernel.failure.Failure;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Signs a batch's rows, as issues or as corrections. */
@Singleton
class RowIssuer {
  private final Templates templates;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final CorrectionRows rows;
  private final Corrections corrections;
  private final Succession succession;

  @Inject
  RowIssuer(
      Templates templates,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      CorrectionRows rows,
      Corrections corrections,
      Succession succession) {
    this.templates = templates;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.rows = rows;
    this.corrections = corrections;
    this.succession = succession;
  }

  /** A row that has yet to be stored. */
  interface Ready {
    /** In the transaction that marks its part as done. Gives the row with its outcome. */
    Item store();
  }

  /** Outside any transaction. */
  Ready prepare(Batch batch, Item item) {
    if (item.request().isEmpty()) {
      return () -> item;
    }
    Template template = templates.get(batch.template());
    JsonObject request = item.request().get();
    try {
      if (batch.corrects()) {
        Corrections.Prepared correction = corrections.prepare(rows.read(template, request));
        return () -> store(batch, item, correction);
      }
      NewCredential credential = issuer.prepare(template, requests.read(template, request));
      return () -> {
        register.add(batch.issuer(), credential);
        return item.issued(credential.id());
      };
    } catch (Failure failure) {
      return () ->
          item.failed(failure.getMessage().replaceAll("(^|; )/(credential/(subject/)?)?", "$1"));
    }
  }

  /** A row that has lost to another correction fails alone. */
  private Item store(Batch batch, Item item, Corrections.Prepared correction) {
    Optional<String> obstacle = succession.hold(correction.replaces());
    if (obstacle.isPresent()) {
      return item.failed(ColumnUse.CREDENTIAL_ID + ": " + obstacle.get());
    }
    corrections.store(batch.issuer(), correction);
    return item.issued(correction.credential().id());
  }
}
