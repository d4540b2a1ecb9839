package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.Map;
import java.util.UUID;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.ProjectJobs;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.Timestamps;
import org.jspecify.annotations.Nullable;

/** A project's background work that is waiting or has failed. */
@Path("v1-alpha1/jobs")
@Singleton
public class JobsResource {

  private final ProjectJobs jobs;

  @Inject
  JobsResource(ProjectJobs jobs) {
    this.jobs = jobs;
  }

  /** A job on the wire. */
  @JsonbPropertyOrder({
    "id",
    "kind",
    "subject",
    "status",
    "failures",
    "error",
    "nextTryAt",
    "createdAt"
  })
  public record JobAnswer(
      UUID id,
      String kind,
      String subject,
      String status,
      int failures,
      @Nullable String error,
      @Nullable String nextTryAt,
      String createdAt) {
    static JobAnswer of(StoredJob job) {
      return new JobAnswer(
          job.id(),
          job.kind(),
          job.subject(),
          job.dueAt().isPresent() ? "pending" : "failed",
          job.failures(),
          job.lastError().orElse(null),
          job.dueAt().map(Timestamps::format).orElse(null),
          Timestamps.format(job.createdAt()));
    }
  }

  @GET
  @Access(Scope.ADMIN)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    Field query = QueryString.of(uri);
    boolean failed =
        query.get("status").choice(Map.of("failed", true, "pending", false)).orElse(true);
    PageRequest page = PageRequest.read(query);
    query.finish();
    return Answers.page(jobs.list(Callers.of(security).project(), failed, page).map(JobAnswer::of));
  }

  @POST
  @Path("{id}/retry")
  @Access(Scope.ADMIN)
  public Response retry(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(JobAnswer.of(jobs.retry(Callers.of(security).actor(), id)));
  }
}
