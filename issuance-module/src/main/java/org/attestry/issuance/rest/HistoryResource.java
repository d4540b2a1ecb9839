package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.desk.History;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.time.Timestamps;

/** What has happened to a credential. */
@Path("v1-alpha1/credentials")
@Singleton
public class HistoryResource {
  private final Credentials credentials;
  private final History history;

  @Inject
  HistoryResource(Credentials credentials, History history) {
    this.credentials = credentials;
    this.history = history;
  }

  @GET
  @Path("{id}/history")
  @Access(Scope.READ)
  public Response list(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    List<History.Entry> entries =
        history.disclose(caller.actor(), credentials.get(caller.project(), id));
    return Answers.page(new Page<>(entries, Optional.empty()).map(HistoryResource::answer));
  }

  private static JsonObject answer(History.Entry entry) {
    JsonObjectBuilder answer =
        Documents.object()
            .add("change", Words.of(entry.change()))
            .add("at", Timestamps.format(entry.at()));
    entry.by().ifPresent(name -> answer.add("by", name));
    entry.reason().ifPresent(reason -> answer.add("reason", reason));
    return answer.build();
  }
}
