package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.attestry.identity.rest.Access;
import org.attestry.issuance.status.Published;
import org.attestry.issuance.status.StatusListPublisher;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;

/** Publishes status lists to anyone. */
@Path("v1-alpha1/credentials/status-lists/{id}")
@Singleton
public class StatusListsResource {
  @Context private Request request;

  private final StatusListPublisher lists;

  @Inject
  StatusListsResource(StatusListPublisher lists) {
    this.lists = lists;
  }

  @GET
  @Access({})
  public Response get(@PathParam("id") String id) {
    return answer(request, id, Ids.parse(id).flatMap(lists::published));
  }

  /** The list with its {@code ETag}, or a 304 for a caller who has it. */
  public static Response answer(Request request, String id, Optional<Published> found) {
    Published list =
        found.orElseThrow(() -> Failure.notFound("There is no status list " + Documents.quote(id)));
    var tag = new EntityTag(list.tag());
    Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
    return (unchanged == null ? Response.ok(list.bytes(), list.mediaType()) : unchanged)
        .tag(tag)
        .build();
  }
}
