package org.attestry.server.operation;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.storage.EmbeddedUpkeep;

/** A copy of the embedded database, taken while it runs. It is of no use without the master key. */
@Path("v1-alpha1/backup")
@Singleton
public class BackupResource {

  private final EmbeddedUpkeep embedded;
  private final Event<Audited> events;

  @Inject
  BackupResource(EmbeddedUpkeep embedded, Event<Audited> events) {
    this.embedded = embedded;
    this.events = events;
  }

  /** Someone took a copy of all data. */
  record BackupTaken(Actor actor, String target) implements Audited {}

  @GET
  @Access(Scope.CREATE_PROJECTS)
  public Response take(@Context SecurityContext security) throws IOException, SQLException {
    InputStream zip = embedded.backUp();
    events.fire(new BackupTaken(Callers.of(security).actor(), "the database"));
    return Response.ok(zip, "application/zip")
        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=attestry-backup.zip")
        .build();
  }
}
