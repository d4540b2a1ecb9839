package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Exports;
import org.attestry.issuance.batch.Intake;
import org.attestry.issuance.batch.Upload;
import org.attestry.issuance.batch.Uploads;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.Aim;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Hints;
import org.attestry.issuance.table.Omission;
import org.attestry.issuance.table.Row;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.server.page.Visitor;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.form.FormField;
import org.jspecify.annotations.Nullable;

/** Issues from a file: choose it, settle what it leaves open, look at the preview, and start. */
@Named
@RequestScoped
public class BulkPage {
  private static final int SHOWN = 10;
  private static final int FAULTS_SHOWN = 100;
  private static final Map<String, String> CHOICES =
      Map.ofEntries(
          Map.entry("dmy", "Day first: 03/04 is 3 April"),
          Map.entry("mdy", "Month first: 03/04 is March 4"),
          Map.entry("point", "Decimal point: 1.5 is one and a half"),
          Map.entry("comma", "Decimal comma: 1,5 is one and a half"),
          Map.entry("ignore", "Leave them out"),
          Map.entry("include", "Put them into the credentials"),
          Map.entry("number", "The number: 85% is 85"),
          Map.entry("fraction", "The fraction: 85% is 0.85"),
          Map.entry("hours", "In hours: 7:30 is 7.5"),
          Map.entry("minutes", "In minutes: 7:30 is 450"),
          Map.entry("seconds", "In seconds: 7:30 is 27000"));

  private Intake.@Nullable Preview preview;
  private JsonObject question = JsonValue.EMPTY_JSON_OBJECT;

  private List<ColumnUse> columns = List.of();

  private final Templates templates;
  private final Uploads uploads;
  private final Intake intake;
  private final Batches batches;
  private final Exports exports;
  private final BulkDraft draft;
  private final Visitor visitor;
  private final Form form;
  private final Here here;
  private final Show show;

  @Inject
  BulkPage(
      Templates templates,
      Uploads uploads,
      Intake intake,
      Batches batches,
      Exports exports,
      BulkDraft draft,
      Visitor visitor,
      Form form,
      Here here,
      Show show) {
    this.templates = templates;
    this.uploads = uploads;
    this.intake = intake;
    this.batches = batches;
    this.exports = exports;
    this.draft = draft;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
    this.show = show;
  }

  /** A row of the preview. */
  public record Shown(long number, String recipient, String claims) {}

  public Template getTemplate() {
    return templates.get(visitor.project(), here.text("id"));
  }

  public void offerBlankTable() throws IOException {
    if (here.parameter("download").isPresent()) {
      Template template = getTemplate();
      here.download("credentials.csv", out -> exports.blankTable(template, out));
    }
  }

  /** Goes on with the file of a first visit. */
  public void takeOver() {
    form.getValues().put("sendNotification", here.parameter("first").isPresent());
    if (draft.takeOver(getTemplate().id(), here)) {
      look();
    }
  }

  /** Whether a first visit's file has been read without a fault, so that only issuing is left. */
  public boolean isReady() {
    return here.parameter("first").isPresent()
        && preview != null
        && preview.failed() == 0
        && getOmissions().isEmpty();
  }

  /** Whether the file's rows correct credentials. */
  public boolean isCorrecting() {
    return here.parameter(Aim.CORRECT_PARAMETER).isPresent();
  }

  public void upload() throws IOException {
    visitor.editor();
    Optional<InputStream> file = here.upload();
    draft.discard();
    if (file.isEmpty()) {
      form.getMessages().add("Choose a file first.");
      return;
    }
    try (InputStream content = file.get()) {
      draft.choose(uploads.receive(content).upload());
    }
    draft.set("sendNotification", String.valueOf(form.isOn("sendNotification")));
    if (isCorrecting()) {
      draft.set(Aim.CORRECT_PARAMETER, "true");
      draft.set(Aim.UNCHANGED_PARAMETER, "ignore");
    }
    look();
  }

  public void answer() {
    here.parameter("answer").ifPresent(draft::answer);
    BulkLayout.take(here, draft, false);
    look();
  }

  public void rearrange() {
    BulkLayout.take(here, draft, true);
    look();
  }

  public void start() {
    if (BulkLayout.take(here, draft, false)) {
      form.getMessages()
          .add("Nothing was issued yet. Look at the preview with your changes first.");
      look();
      return;
    }
    form.attempt(
        () -> {
          Actor editor = visitor.editor();
          try (Upload upload =
              draft
                  .take()
                  .orElseThrow(
                      () ->
                          Failure.invalid(
                              "This file was issued already, or is no longer here; choose it again"))) {
            form.done(
                "",
                "",
                "batch?id="
                    + batches
                        .start(editor, intake.stage(getTemplate(), upload, hints()))
                        .batch()
                        .id());
          }
        });
  }

  public Intake.@Nullable Preview getPreview() {
    return preview;
  }

  public List<Row.Fault> getFaults() {
    return preview == null ? List.of() : preview.faults().stream().limit(FAULTS_SHOWN).toList();
  }

  public List<Shown> getRows() {
    return preview == null
        ? List.of()
        : preview.rows().stream()
            .limit(SHOWN)
            .map(
                row ->
                    new Shown(
                        row.number(),
                        row.recipient().replaceFirst("^(email|phone):", ""),
                        claimsOf(row)))
            .toList();
  }

  public List<String> getNotes() {
    // The page has a control of its own where the API has a parameter.
    return preview == null
        ? List.of()
        : preview.notes().stream()
            .map(
                note ->
                    note.replaceFirst("; set the parameter \\w+ to include .*", "")
                        .replace(
                            "set the parameter charset", "save it as CSV UTF-8 or as a workbook"))
            .toList();
  }

  public List<ColumnUse> getColumns() {
    return columns;
  }

  public List<SelectItem> usesAmong(List<FormField> fields) {
    return Stream.concat(
            BulkLayout.uses(fields).stream(),
            Stream.of(
                    new SelectItem(ColumnUse.CREDENTIAL_ID, "The id of the credential to correct"))
                .filter(any -> isCorrecting()))
        .toList();
  }

  /** The kinds of row that this file has, and that are left out unless they are ticked. */
  public List<SelectItem> getOmissions() {
    List<String> notes = preview == null ? List.of() : preview.notes();
    return Stream.of(Omission.values())
        .filter(
            kind ->
                !said(kind.parameter()).isEmpty()
                    || notes.stream()
                        .anyMatch(
                            note -> note.contains("parameter " + kind.parameter() + " to include")))
        .map(kind -> new SelectItem(kind.parameter(), BulkLayout.labelOf(kind)))
        .toList();
  }

  public String said(String parameter) {
    return draft.get(parameter);
  }

  /** Whether there is a file, whose columns and header can be set. */
  public boolean isArranging() {
    return draft.upload().isPresent();
  }

  public String getQuestion() {
    return question.getString("what", "");
  }

  public List<SelectItem> getChoices() {
    Stream<String> choices =
        question.getString("parameter", "").equals(Question.TIME_ZONE.parameter())
            ? Stream.concat(
                Stream.of("UTC"),
                ZoneId.getAvailableZoneIds().stream().filter(zone -> zone.contains("/")).sorted())
            : Documents.findItems(question, "choices").stream().map(show::value);
    return choices
        .map(choice -> new SelectItem(choice, CHOICES.getOrDefault(choice, choice)))
        .toList();
  }

  private String claimsOf(Row row) {
    JsonObject credential =
        Documents.findObject(row.request(), "credential").orElse(JsonValue.EMPTY_JSON_OBJECT);
    return Stream.of(
            Documents.find(credential, "subject").map(show::value),
            Documents.findText(credential, "validFrom").map("Valid from: "::concat),
            Documents.findText(credential, "expiresAt").map("Expires: "::concat))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }

  private void look() {
    form.attempt(
        () -> {
          try {
            preview =
                intake.preview(
                    getTemplate(),
                    draft.upload().orElseThrow(() -> Failure.invalid("Choose the file again")),
                    hints());
            columns = preview.columns();
          } catch (Failure failure) {
            if (!Question.isAsked(failure)) {
              throw failure;
            }
            question = failure.data();
            columns = ColumnUse.in(failure);
            draft.ask(question.getString("parameter"));
          }
        });
    draft.shownUses().clear();
    columns.forEach(column -> draft.shownUses().put(column.column(), column.use()));
  }

  private Hints hints() {
    Field answers = draft.answers();
    Hints hints = Hints.read(answers);
    answers.finish();
    return hints;
  }
}
