package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.attestry.identity.rest.Access;
import org.attestry.issuance.status.StatusListPublisher;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.storage.Ids;

/** Publishes status lists to anyone. */
@Path("v1-alpha1/credentials/status-lists/{id}")
@Singleton
public class StatusListsResource {
  private final StatusListPublisher lists;

  @Inject
  StatusListsResource(StatusListPublisher lists) {
    this.lists = lists;
  }

  @GET
  @Access({})
  public Response get(@PathParam("id") String id) {
    return Answers.ok(
        Ids.parse(id)
            .flatMap(lists::credential)
            .orElseThrow(() -> Failure.notFound("There is no status list " + Documents.quote(id))));
  }
}
