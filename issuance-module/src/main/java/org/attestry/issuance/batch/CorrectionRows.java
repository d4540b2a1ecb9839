package org.attestry.issuance.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.Corrections;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Row;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.Template;

/** Reads a batch's rows as corrections. A claim that a row lacks, or leaves empty, is kept. */
@Singleton
public class CorrectionRows {
  private static final String PLACE = "/" + ColumnUse.CREDENTIAL_ID;

  private final Credentials credentials;
  private final Corrections corrections;

  @Inject
  CorrectionRows(Credentials credentials, Corrections corrections) {
    this.credentials = credentials;
    this.corrections = corrections;
  }

  public Corrections.Draft read(Template template, JsonObject row) {
    String id = row.getString(ColumnUse.CREDENTIAL_ID, "").strip();
    StoredCredential old =
        find(template, id)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        PLACE,
                        id.isEmpty()
                            ? "is required"
                            : "this template has no credential " + Documents.quote(id)));
    try {
      return corrections.readChanges(
          old, Documents.object(row).remove(ColumnUse.CREDENTIAL_ID).build());
    } catch (Failure failure) {
      throw failure.problems().isEmpty() ? Failure.invalid(PLACE, failure.getMessage()) : failure;
    }
  }

  /**
   * The contact of the holder whom a row is about, in its one spelling; empty text if there is
   * none.
   */
  String contactOf(Template template, Row row) {
    return find(template, row.request().getString(ColumnUse.CREDENTIAL_ID, "").strip())
        .flatMap(credentials::detailsOf)
        .flatMap(details -> details.holder().contact())
        .map(Contact::canonical)
        .orElse("");
  }

  private Optional<StoredCredential> find(Template template, String id) {
    return CredentialId.parse(id)
        .flatMap(credentials::snapshot)
        .filter(stored -> stored.template().equals(template.id()));
  }

  /** A row with a fault is never idle, so that it is reported. */
  boolean isIdle(Template template, Row row) {
    try {
      return row.faults().isEmpty() && corrections.changesNothing(read(template, row.request()));
    } catch (Failure faulty) {
      return false;
    }
  }
}
