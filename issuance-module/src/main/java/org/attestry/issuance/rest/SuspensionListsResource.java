package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Unlimited;
import org.attestry.issuance.status.Purpose;
import org.attestry.issuance.status.StatusListPublisher;
import org.attestry.kernel.storage.Ids;

/** Publishes the suspensions of each status list to anyone. */
@Path("v1-alpha1/credentials/suspension-lists/{id}")
@Singleton
public class SuspensionListsResource {
  private final StatusListPublisher lists;

  @Inject
  SuspensionListsResource(StatusListPublisher lists) {
    this.lists = lists;
  }

  @GET
  @Access({})
  @Unlimited
  public Response get(@Context Request request, @PathParam("id") String id) {
    return StatusListsResource.answer(
        request, id, Ids.parse(id).flatMap(list -> lists.published(list, Purpose.SUSPENSION)));
  }
}
