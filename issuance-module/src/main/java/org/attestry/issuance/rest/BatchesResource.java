package org.attestry.issuance.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.util.stream.Stream;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.batch.Exports;
import org.attestry.issuance.batch.Item;
import org.attestry.issuance.batch.Recalls;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.time.Timestamps;

/** How a batch stands, what became of each row, and taking it back. */
@Path("v1-alpha1/credentials/batches/{id}")
@Singleton
public class BatchesResource {

  private final Batches batches;
  private final Exports exports;
  private final Recalls recalls;
  private final ActionAnswers actions;

  @Inject
  BatchesResource(Batches batches, Exports exports, Recalls recalls, ActionAnswers actions) {
    this.batches = batches;
    this.exports = exports;
    this.recalls = recalls;
    this.actions = actions;
  }

  @GET
  @Access({Scope.READ, Scope.CREATE})
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(answer(batches.get(Callers.of(security).project(), id)).build());
  }

  @GET
  @Path("results.csv")
  @Access(Scope.READ)
  public Response results(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    Stream<Item> items =
        batches.disclose(caller.actor(), batches.get(caller.project(), id).batch());
    StreamingOutput csv =
        out -> exports.results(items, new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    return Response.ok(csv, "text/csv; charset=utf-8").build();
  }

  @DELETE
  @Access(Scope.CREATE)
  public Response takeBack(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(actions.recall(recalls.takeBack(Callers.of(security).actor(), id)));
  }

  static JsonObjectBuilder answer(Batches.Tally tally) {
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", tally.batch().id().toString())
            .add("status", tally.status())
            .add("total", tally.batch().total())
            .add("issued", tally.issued())
            .add("failed", tally.failed());
    tally.batch().problem().ifPresent(problem -> answer.add("error", problem));
    tally.batch().takenBackAt().ifPresent(at -> answer.add("takenBackAt", Timestamps.format(at)));
    return answer;
  }
}
