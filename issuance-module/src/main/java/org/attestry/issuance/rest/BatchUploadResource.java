package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Intake;
import org.attestry.issuance.batch.Upload;
import org.attestry.issuance.batch.Uploads;
import org.attestry.issuance.table.Aim;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Hints;
import org.attestry.issuance.table.Row;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Issues or corrects from a CSV file, a workbook or NDJSON. */
@Path("v1-alpha1/credentials/templates/{template}/batches")
@Singleton
public class BatchUploadResource {

  private final Templates templates;
  private final Uploads uploads;
  private final Intake intake;
  private final Batches batches;
  private final Creations creations;

  @Inject
  BatchUploadResource(
      Templates templates, Uploads uploads, Intake intake, Batches batches, Creations creations) {
    this.templates = templates;
    this.uploads = uploads;
    this.intake = intake;
    this.batches = batches;
    this.creations = creations;
  }

  /** What a file would issue. The lists stop at 10,000 entries; the counts do not. */
  @JsonbPropertyOrder({"total", "failed", "rows", "errors", "notes", "columns"})
  public record DryRun(
      int total,
      int failed,
      List<JsonObject> rows,
      List<Row.Fault> errors,
      List<String> notes,
      List<ColumnUse> columns) {
    public DryRun(
        int total, int failed, List<JsonObject> rows, List<Row.Fault> errors, List<String> notes) {
      this(total, failed, rows, errors, notes, List.of());
    }
  }

  @POST
  @Access(Scope.CREATE)
  public Response upload(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @Context UriInfo uri,
      @PathParam("template") String templateId,
      InputStream content) {
    Caller caller = Callers.of(security);
    Template template = templates.get(caller.project(), templateId);
    Field query =
        QueryString.of(uri, Set.of("dryRun", Aim.CORRECT_PARAMETER))
            .only(Stream.concat(Stream.of("dryRun"), Hints.parameters()).toArray(String[]::new));
    boolean dryRun = query.get("dryRun").flag().orElse(false);
    Hints hints = Hints.read(query);
    query.finish();
    Uploads.Received file = receive(headers, content);
    try (Upload upload = file.upload()) {
      if (dryRun) {
        Intake.Preview preview = intake.preview(template, upload, hints);
        return Answers.ok(
            new DryRun(
                preview.total(),
                preview.failed(),
                preview.rows().stream().map(Row::request).toList(),
                preview.faults(),
                preview.notes(),
                preview.columns()));
      }
      return creations.create(
          new Creations.Call(
              caller.project().value(),
              "batch " + file.hash() + " from " + template.id(),
              headers,
              new JsonBody(query.object().orElseThrow())),
          () -> intake.stage(template, upload, hints),
          staged ->
              BatchesResource.answer(batches.start(caller.actor(), staged))
                  .add("notes", Documents.array(staged.notes()))
                  .build());
    }
  }

  private Uploads.Received receive(HttpHeaders headers, InputStream content) {
    if (String.valueOf(headers.getHeaderString(HttpHeaders.CONTENT_TYPE))
        .toLowerCase(Locale.ROOT)
        .matches("(multipart/|application/x-www-form).*")) {
      throw Failure.invalid(
          "/Content-Type",
          "send the file itself as the body, as text/csv, application/x-ndjson or a workbook, and not as a form");
    }
    try {
      return uploads.receive(content);
    } catch (IOException e) {
      throw Failure.invalid("the file did not arrive whole");
    }
  }
}
