package org.attestry.wallets.rest;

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
import org.attestry.issuance.rest.StatusListsResource;
import org.attestry.issuance.status.Purpose;
import org.attestry.wallets.rendition.RenditionLists;

/** Publishes each status list in the formats of its renditions, to anyone. */
@Path("v1-alpha1/credentials/status-lists/{id}/{format}")
@Singleton
public class RenditionListsResource {
  private final RenditionLists lists;

  @Inject
  RenditionListsResource(RenditionLists lists) {
    this.lists = lists;
  }

  @GET
  @Access({})
  @Unlimited
  public Response get(
      @Context Request request, @PathParam("id") String id, @PathParam("format") String label) {
    return StatusListsResource.answer(request, id, lists.published(id, label, Purpose.REVOCATION));
  }
}
