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
import org.attestry.kernel.storage.Ids;
import org.attestry.wallets.copy.CopyLists;
import org.attestry.wallets.copy.WalletFormat;

/** Publishes the status lists of wallets' copies to anyone. */
@Path("v1-alpha1/credentials/copy-lists/{id}/{format}/{purpose}")
@Singleton
public class CopyListsResource {
  private final CopyLists lists;

  @Inject
  CopyListsResource(CopyLists lists) {
    this.lists = lists;
  }

  @GET
  @Access({})
  @Unlimited
  public Response get(
      @Context Request request,
      @PathParam("id") String id,
      @PathParam("format") String slug,
      @PathParam("purpose") String purpose) {
    return StatusListsResource.answer(
        request,
        id,
        Ids.parse(id)
            .flatMap(
                list ->
                    WalletFormat.withSlug(slug)
                        .flatMap(format -> lists.published(list, format, purpose))));
  }
}
