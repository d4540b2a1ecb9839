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
import java.util.stream.Stream;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Exports;
import org.attestry.issuance.batch.Intake;
import org.attestry.issuance.batch.Upload;
import org.attestry.issuance.batch.Uploads;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.Hints;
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
import org.jspecify.annotations.Nullable;

/** Issues from a file: choose it, settle what it leaves open, look at the preview, and start. */
@Named
@RequestScoped
public class BulkPage {
  private static final int SHOWN = 10;
  private static final int FAULTS_SHOWN = 100;
  private static final Map<String, String> CHOICES =
      Map.of(
          "dmy",
          "Day first: 03/04 is 3 April",
          "mdy",
          "Month first: 03/04 is March 4",
          "point",
          "Decimal point: 1.5 is one and a half",
          "comma",
          "Decimal comma: 1,5 is one and a half",
          "ignore",
          "Leave them out",
          "include",
          "Put them into the credentials");

  private Intake.@Nullable Preview preview;
  private JsonObject question = JsonValue.EMPTY_JSON_OBJECT;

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
    look();
  }

  public void answer() {
    draft.answer(here.text("answer"));
    look();
  }

  public void start() {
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
                        Documents.find(row.request(), "credential", "subject")
                                .map(show::value)
                                .orElse("")
                            + Documents.findText(row.request(), "credential", "expiresAt")
                                .map(", Expires: "::concat)
                                .orElse("")))
            .toList();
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

  private void look() {
    form.attempt(
        () -> {
          try {
            preview =
                intake.preview(
                    getTemplate(),
                    draft.upload().orElseThrow(() -> Failure.invalid("Choose the file again")),
                    hints());
          } catch (Failure failure) {
            if (!Question.isAsked(failure)) {
              throw failure;
            }
            question = failure.data();
            draft.ask(question.getString("parameter"));
          }
        });
  }

  private Hints hints() {
    Field answers = draft.answers();
    Hints hints = Hints.read(answers);
    answers.finish();
    return hints;
  }
}
