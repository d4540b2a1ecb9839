package org.attestry.server.looks;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.attestry.issuance.batch.Intake;
import org.attestry.issuance.batch.Upload;
import org.attestry.issuance.batch.Uploads;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Hints;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.server.admin.BulkDraft;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Template;

/** The spreadsheet that a first visit starts from: its columns, and what each is to stand for. */
@Named
@RequestScoped
public class StartSheet {
  private static final int MAX_COLUMNS = 200;

  private final Uploads uploads;
  private final Intake intake;
  private final BulkDraft file;
  private final StartDraft draft;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  StartSheet(
      Uploads uploads,
      Intake intake,
      BulkDraft file,
      StartDraft draft,
      Visitor visitor,
      Form form,
      Here here) {
    this.uploads = uploads;
    this.intake = intake;
    this.file = file;
    this.draft = draft;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  /** As they were proposed, with what has been chosen on the page since. */
  public List<ColumnUse> getColumns() {
    return draft.columns().stream()
        .map(
            column ->
                SheetType.using(
                    column, here.parameter("use" + column.column()).orElse(column.use())))
        .toList();
  }

  public List<String> getSheets() {
    return draft.sheets();
  }

  public List<SelectItem> getUses() {
    return List.of(
        new SelectItem(ColumnUse.RECIPIENT, "The holder's email"),
        new SelectItem(SheetType.NAME, "The holder's name"),
        new SelectItem(SheetType.FIRST_NAME, "Their first name"),
        new SelectItem(SheetType.LAST_NAME, "Their last name"),
        new SelectItem(ColumnUse.INCLUDE, "Put it on the certificate"),
        new SelectItem(ColumnUse.VALID_FROM, "The day it starts"),
        new SelectItem(ColumnUse.EXPIRES_AT, "The day it expires"),
        new SelectItem(ColumnUse.IGNORE, "Leave it out"));
  }

  /** Takes the file that was sent, or else the choice of a worksheet in the one sent before. */
  void read() throws IOException {
    visitor.editor();
    Optional<InputStream> sent = here.upload();
    if (sent.isPresent()) {
      try (InputStream content = sent.get()) {
        file.choose(uploads.receive(content).upload());
      }
    } else {
      here.parameter("sheet").ifPresent(sheet -> file.set(Question.SHEET.parameter(), sheet));
    }
    draft.found(List.of(), List.of());
    form.attempt(
        () -> survey(file.upload().orElseThrow(() -> Failure.invalid("Choose a file first."))));
  }

  /** Leaves the file for the page that issues from it. */
  void handOver(Template template, boolean mails) {
    file.set(Question.COLUMNS.parameter(), Documents.text(SheetType.of(getColumns()).columns()));
    file.set("sendNotification", String.valueOf(mails));
    file.leaveFor(template.id(), here);
  }

  private void survey(Upload upload) {
    // How dates are written matters only once rows are issued, and is asked then.
    JsonObject hints =
        Documents.object(file.answers().object().orElseThrow())
            .add(Question.DATE_ORDER.parameter(), "dmy")
            .add(Question.TIME_ZONE.parameter(), "UTC")
            .add(Question.HIDDEN_COLUMNS.parameter(), ColumnUse.IGNORE)
            .build();
    try {
      propose(intake.columns(List.of(), upload, Hints.read(Field.root(hints))));
    } catch (Failure failure) {
      if (!Question.isAsked(failure)) {
        throw failure;
      }
      if (failure.data().getString("parameter").equals(Question.SHEET.parameter())) {
        draft.found(
            List.of(), failure.data().getJsonArray("choices").getValuesAs(JsonString::getString));
      } else if (ColumnUse.in(failure).isEmpty()) {
        throw Failure.invalid(
            failure.data().getString("what").replaceFirst(";.*", "")
                + ". Save your list as a workbook, and choose that.");
      } else {
        propose(ColumnUse.in(failure));
      }
    }
  }

  private void propose(List<ColumnUse> columns) {
    if (columns.isEmpty() || columns.size() > MAX_COLUMNS) {
      throw Failure.invalid(
          "expected a table with a row of headings and up to " + MAX_COLUMNS + " columns.");
    }
    draft.found(SheetType.propose(columns), List.of());
  }
}
